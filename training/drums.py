"""Random drum kits, from sound fonts, recorded samples and synthesis."""

from collections import defaultdict
from functools import cache
from pathlib import Path

import numpy as np
import soundfile
from scipy import signal

from . import sampler
from .clip import RATE, Audio, Clip, Random, Table, gain, log_uniform
from .notation import PITCH, START, VELOCITY
from .stage import equalised, filtered, white

KICK, SNARE, CLAP, HAT, PEDAL_HAT, OPEN_HAT = 36, 38, 39, 42, 44, 46
DRUM_OF_NOTE = {KICK: 0, SNARE: 1, CLAP: 1, HAT: 2, PEDAL_HAT: 2, OPEN_HAT: 2}
# Notes that mean the same drum, Roland's among them.
SAME_AS = {35: KICK, 40: SNARE, 22: HAT, 26: OPEN_HAT, 58: 43}
TOMS, CYMBALS = (41, 43, 45, 47, 48, 50), (49, 51, 52, 53, 55, 57, 59)
SIDE_STICK, NOTHING = 37, 0
# Rides, a crash, tambourine, shakers and floor tom.
TIMEKEEPERS = (NOTHING, NOTHING, NOTHING, 51, 51, 51, 59, 53, 49, 54, 54, 70, 43)
TIME = np.arange(RATE * 3 // 4, dtype=np.float32) / RATE


def trimmed(sample: Audio) -> Audio:
    """From its attack, at a peak of 1, and at most 1.5 s long."""
    peak = np.abs(sample).max() + np.float32(1e-9)
    return np.asarray(sample[max(0, int(np.argmax(np.abs(sample) > 0.06 * peak)) - 16) :][: RATE * 3 // 2] / peak)


def _read(path: Path) -> Audio:
    audio, rate = soundfile.read(path, dtype="float32", always_2d=True)
    return trimmed(signal.resample_poly(audio.mean(1), RATE, rate))


@cache
def recorded(folder: Path) -> dict[str, list[list[Audio]]]:
    """The samples of each kind, grouped by kit, so that a kit of many layers is picked no more often."""
    kinds: dict[str, dict[str, list[Audio]]] = defaultdict(lambda: defaultdict(list))
    for path in sorted(folder.glob("*/*.flac")):
        kind = path.parent.name
        if "clap_" in path.name:
            kind = "clap"
        elif kind == "other" and any(word in path.name for word in ("tom", "mic_t", "ht", "mt", "lt")):
            kind = "tom"
        elif kind == "other" and any(word in path.name for word in ("cy", "crash", "ride", "china", "cr_", "rd_")):
            kind = "cymbal"
        kinds[kind][path.name.split("--")[0]].append(_read(path))
    return {kind: list(by_kit.values()) for kind, by_kit in kinds.items()}


def _decay(random: Random, shortest: float, longest: float) -> Audio:
    return np.exp(-np.minimum(30, TIME / log_uniform(random, shortest, longest)))


def _hiss(random: Random, low: float, high: float) -> Audio:
    noise = filtered(white(random, len(TIME)), "highpass", low, int(random.choice([2, 4, 10])))
    noise = filtered(noise, "lowpass", high, int(random.choice([1, 2, 10])))
    return np.asarray(noise / noise.std())


def synthesised(random: Random, note: int) -> Audio:
    """A drum machine's idea of the note."""
    if note == KICK:
        fall = log_uniform(random, 0.006, 0.045)
        turns = random.uniform(40, 72) * TIME + log_uniform(random, 40, 350) * fall * (1 - np.exp(-TIME / fall))
        body = np.tanh(log_uniform(random, 0.2, 3) * np.sin(2 * np.pi * turns) * _decay(random, 0.04, 0.2))
        click = _hiss(random, 800, 6000) * _decay(random, 0.001, 0.008) * random.choice([0, 0.03, 0.15])
        return trimmed((body + click).astype(np.float32))
    if DRUM_OF_NOTE[note] == 1:
        decay = _decay(random, 0.025, 0.1)
        body = np.sin(2 * np.pi * random.uniform(150, 280) * TIME) * decay ** random.uniform(1, 2)
        wires = _hiss(random, log_uniform(random, 150, 1500), random.uniform(4000, 13_000)) * decay
        return trimmed((wires + random.uniform(0, 3) * body).astype(np.float32))
    decay = _decay(random, 0.05, 0.2) if note == OPEN_HAT else _decay(random, 0.008, 0.04)
    return trimmed(_hiss(random, random.uniform(2500 if note == OPEN_HAT else 4500, 9000), 15_000) * decay)


class Kit:
    """One random kit, each drum tuned, equalised and balanced in its own way."""

    def __init__(self, random: Random, samples: Path, synthetic: float = 0.15, swaps: float = 0) -> None:
        self.random, self.samples, self.synthetic = random, samples, synthetic
        self.font = sampler.kits()[random.integers(len(sampler.kits()))]
        self.hat_decibels = random.uniform(-22, -3)
        self.sounds: dict[int, list[Audio]] = {}
        self.swaps = SAME_AS.copy()
        if random.random() < swaps:
            # Time is often kept on something else, which must not be taken for a hat.
            other = int(random.choice(TIMEKEEPERS))
            self.swaps |= dict.fromkeys((22, 26, HAT, PEDAL_HAT, OPEN_HAT), other)
        if random.random() < swaps / 4:
            self.swaps |= dict.fromkeys((SNARE, 40), SIDE_STICK)

    def play(self, notes: Table, seconds: float) -> Clip:
        """Notes timed in seconds."""
        audio, hits = np.zeros(int(seconds * RATE), np.float32), []
        pitches = [self.swaps.get(int(pitch), int(pitch)) for pitch in notes[:, PITCH]]
        hats = np.append(notes[[DRUM_OF_NOTE.get(pitch) == 2 for pitch in pitches], START], 1e4)
        curve = self.random.uniform(0.8, 1.8)
        for start, velocity, pitch in zip(notes[:, START], notes[:, VELOCITY], pitches, strict=True):
            if pitch not in self.font or start >= seconds:
                continue
            first, sound = int(start * RATE), self._sound(pitch)
            if pitch == OPEN_HAT:
                sound = _faded(sound, int((hats[np.searchsorted(hats, start + 0.02)] - start + 0.03) * RATE))
            part = audio[first : first + len(sound)]
            part += np.float32((velocity / 127) ** curve) * sound[: len(part)]
            if pitch in DRUM_OF_NOTE:
                hits.append([start, DRUM_OF_NOTE[pitch], velocity])
        return Clip(audio, hits=np.array(hits).reshape(-1, 3))

    def _sound(self, note: int) -> Audio:
        random = self.random
        if note not in self.sounds:
            sound = _tuned(self._pick(note), log_uniform(random, 0.8, 1.25))
            if note in (HAT, PEDAL_HAT) or random.random() < 0.3:
                sound *= np.exp(-np.minimum(30, np.arange(len(sound)) / RATE / log_uniform(random, 0.04, 0.4)))
            sound = trimmed(equalised(random, sound, 12))
            usual = self.hat_decibels if DRUM_OF_NOTE.get(note) == 2 or note in CYMBALS else -9 if note > 53 else -1
            sound = _faded(sound, len(sound)) * np.float32(gain(usual + random.uniform(-7, 4)))
            # No two strokes of a real drum are alike.
            self.sounds[note] = [sound, *(_tuned(sound, random.uniform(0.96, 1.04)) for _ in range(2))]
        return self.sounds[note][random.integers(3)]

    def _pick(self, note: int) -> Audio:
        if note in DRUM_OF_NOTE and self.random.random() < self.synthetic:
            return synthesised(self.random, note)
        kinds = {KICK: "kick", SNARE: "snare", CLAP: "clap", HAT: "hat", PEDAL_HAT: "hat", OPEN_HAT: "hat"}
        kind = "tom" if note in TOMS else "cymbal" if note in CYMBALS else kinds.get(note)
        if kind is None or self.random.random() < 0.35:
            return trimmed(self.font[note])
        groups = recorded(self.samples)[kind]
        odds = np.sqrt([len(group) for group in groups])
        group = groups[self.random.choice(len(groups), p=odds / odds.sum())]
        return group[self.random.integers(len(group))]


def _tuned(sound: Audio, speed: float) -> Audio:
    return np.interp(np.arange(0, len(sound), speed), np.arange(len(sound)), sound).astype(np.float32)


def _faded(sound: Audio, length: int) -> Audio:
    sound = sound[:length].copy()
    fade = min(len(sound) // 3, RATE // 20)
    sound[len(sound) - fade :] *= np.linspace(1, 0, fade, dtype=np.float32)
    return sound
