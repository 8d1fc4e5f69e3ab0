"""Random drum kits, from sound fonts, recorded samples and synthesis."""

import numpy as np
from scipy import signal

from . import sampler
from .clip import RATE, Audio, Clip, Random, Table, gain, log_uniform
from .effects import equalised, filtered, white
from .notation import PITCH, START, VELOCITY
from .samples import Layers, Library, trimmed

KICK, SNARE, CLAP, HAT, PEDAL_HAT, OPEN_HAT = 36, 38, 39, 42, 44, 46
DRUM_OF_NOTE = {KICK: 0, SNARE: 1, CLAP: 1, HAT: 2, PEDAL_HAT: 2, OPEN_HAT: 2}
# Notes that mean the same drum, Roland's among them.
SAME_AS = {35: KICK, 40: SNARE, 22: HAT, 26: OPEN_HAT, 58: 43}
SIDE_STICK, TAMBOURINE, NOTHING = 37, 54, 0
NOTES_OF_KIND = {
    "kick": (KICK,),
    "snare": (SNARE,),
    "clap": (CLAP,),
    "hat": (HAT, PEDAL_HAT),
    "open hat": (OPEN_HAT,),
    "stick": (SIDE_STICK, 75, 76, 77),
    "tom": (41, 43, 45, 47, 48, 50),
    "ride": (51, 53, 59),
    "crash": (49, 52, 55, 57),
    "shaker": (TAMBOURINE, 69, 70),
    "hand drum": (60, 61, 62, 63, 64),
    "bell": (56, 67, 68),
}
KIND_OF_NOTE = {note: kind for kind, notes in NOTES_OF_KIND.items() for note in notes}
# Rides, a crash, tambourine, shakers and floor toms.
TIMEKEEPERS = (NOTHING, NOTHING, NOTHING, NOTHING, 51, 51, 51, 59, 53, 49, TAMBOURINE, 70, 41, 43)
# How often a sample is cut short. A ride that was would be a hat.
DAMPING_ODDS = {"hat": 0.6, "ride": 0, "crash": 0}
TIME = np.arange(RATE * 3 // 4, dtype=np.float32) / RATE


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
        turns = random.uniform(40, 72) * TIME + log_uniform(random, 50, 600) * fall * (1 - np.exp(-TIME / fall))
        body = np.tanh(log_uniform(random, 0.2, 8) * np.sin(2 * np.pi * turns) * _decay(random, 0.04, 0.2))
        click = _hiss(random, 800, 6000) * _decay(random, 0.001, 0.008) * random.choice([0, 0.03, 0.15])
        return trimmed((body + click).astype(np.float32))
    if DRUM_OF_NOTE[note] == 1:
        decay = _decay(random, 0.025, 0.1)
        body = np.sin(2 * np.pi * random.uniform(150, 280) * TIME) * decay ** random.uniform(1, 2)
        wires = _hiss(random, log_uniform(random, 150, 1500), random.uniform(4000, 13_000)) * decay
        return trimmed((wires + random.uniform(0, 3) * body).astype(np.float32))
    decay = _decay(random, 0.05, 0.2) if note == OPEN_HAT else _decay(random, 0.008, 0.04)
    return trimmed(_hiss(random, random.uniform(2500 if note == OPEN_HAT else 4500, 9000), 15_000) * decay)


def _cupped_clap(random: Random) -> Audio:
    """A burst of noise that rings in the hollow between the hands."""
    burst = white(random, len(TIME)) * _decay(random, 0.002, 0.015)
    ring = signal.lfilter(*signal.iirpeak(log_uniform(random, 900, 2600), log_uniform(random, 2, 25), RATE), burst)
    return trimmed((ring + log_uniform(random, 0.01, 0.2) * burst).astype(np.float32))


class Kit:
    """One random kit, each drum tuned, equalised and balanced in its own way."""

    def __init__(
        self, random: Random, library: Library, synthetic: float = 0.15, swaps: float = 0, sequenced: bool = False
    ) -> None:
        """`synthetic` and `swaps` are odds. A sequenced kit plays its samples as they are, the same each time."""
        self.random, self.library, self.synthetic, self.sequenced = random, library, synthetic, sequenced
        self.open_hat_overlap_seconds = 0.03
        # Half of the kits are one real kit throughout, so that their toms lie above their kick.
        self.home = str(random.choice(list(self.library["tom"]))) if random.random() < 0.5 else ""
        self.speed = log_uniform(random, 0.85, 1.18)
        self.font = sampler.kits()[random.integers(len(sampler.kits()))]
        self.hat_decibels = random.uniform(-19, -3)
        self.sounds: dict[int, Layers] = {}
        self.swaps = SAME_AS.copy()
        if random.random() < swaps:
            # Time is often kept on something else, which must not be taken for a hat.
            other = int(random.choice(TIMEKEEPERS))
            self.swaps |= dict.fromkeys((22, 26, HAT, PEDAL_HAT, OPEN_HAT), other)
        elif random.random() < swaps:
            # A loud drummer's half-open hat washes from one stroke into the next.
            self.swaps |= dict.fromkeys((22, HAT), OPEN_HAT)
            self.open_hat_overlap_seconds = log_uniform(random, 0.03, 0.4)
        if random.random() < swaps / 3:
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
            first, sound = int(start * RATE), self._sound(pitch, velocity)
            if pitch == OPEN_HAT:
                end = hats[np.searchsorted(hats, start + 0.02)] + self.open_hat_overlap_seconds
                sound = _faded(sound, int((end - start) * RATE))
            part = audio[first : first + len(sound)]
            part += np.float32((velocity / 127) ** curve) * sound[: len(part)]
            if pitch in DRUM_OF_NOTE:
                # A foot that keeps time under another stroke cannot be heard, and need not be named.
                hidden = pitch == PEDAL_HAT and np.sum(np.abs(notes[:, START] - start) < 0.04) > 1
                hits.append([start, DRUM_OF_NOTE[pitch], 0 if hidden else velocity])
        return Clip(audio, hits=np.array(hits).reshape(-1, 3))

    def _sound(self, note: int, velocity: float) -> Audio:
        if note not in self.sounds:
            self.sounds[note] = self._voiced(note)
        layers = self.sounds[note]
        return layers[int(np.clip((velocity / 128 + self.random.normal(0, 0.2)) * len(layers), 0, len(layers) - 1))]

    def _voiced(self, note: int) -> Layers:
        random, kind = self.random, KIND_OF_NOTE.get(note, "")
        speed = self.speed * log_uniform(random, 0.92, 1.09)
        ring = log_uniform(random, 0.04, 0.4) if random.random() < DAMPING_ODDS.get(kind, 0.25) else 99
        # Most acoustic kicks are damped with a pillow, and many are heard with no click of the beater.
        damped, dull = (
            kind == "kick" and random.random() < odds for odds in ((0.1, 0.1) if self.sequenced else (0.4, 0.3))
        )
        ring = log_uniform(random, 0.015, 0.06) if damped else ring
        brightness = log_uniform(random, 120, 1500) if dull else 0
        usual = self.hat_decibels if kind in ("hat", "open hat", "ride", "crash") else -9 if note > 53 else -1
        level, tone = gain(usual + random.uniform(-7, 4)), int(random.integers(1 << 30))
        layers, voiced = self._pick(note), []
        # No two strokes of a real drum are alike.
        for place in np.linspace(len(layers) - 1, 0, 1 if self.sequenced else 3)[::-1]:
            sound = tuned(layers[round(place)], speed * random.uniform(0.975, 1.025))
            sound *= np.exp(-np.minimum(30, np.arange(len(sound), dtype=np.float32) / (RATE * ring)))
            sound = filtered(sound, "lowpass", brightness, 1) if dull else sound
            sound = trimmed(equalised(np.random.default_rng(tone), sound, 12))
            voiced.append(_faded(sound, len(sound)) * np.float32(level))
        return voiced

    def _pick(self, note: int) -> Layers:
        random, kits = self.random, self.library.get(KIND_OF_NOTE.get(note, ""), {})
        if note in DRUM_OF_NOTE and random.random() < self.synthetic:
            return [synthesised(random, note)]
        if self.home not in kits and (not kits or random.random() < (0 if self.sequenced else 0.25)):
            return [trimmed(self.font[note])]
        odds = np.array([len(drums) for drums in kits.values()]) ** 0.3
        drums = kits[self.home if self.home in kits else random.choice(list(kits), p=odds / odds.sum())]
        return drums[random.integers(len(drums))]


class ClappingKit(Kit):
    """A kit whose claps range from one dry snap, or the ring of cupped hands, to a spread of several."""

    def _pick(self, note: int) -> Layers:
        random = self.random
        if note != CLAP or random.random() < 0.25:
            return super()._pick(note)
        if random.random() < 0.4:
            return [_cupped_clap(random)]
        if random.random() < 0.5:
            clap = super()._pick(note)[-1][: len(TIME)]
            return [clap * _decay(random, 0.005, 0.04)[: len(clap)]]
        envelope = _decay(random, 0.004, 0.05)
        for _ in range(random.integers(4)):
            envelope = np.concatenate(
                [_decay(random, 0.002, 0.005)[: int(random.uniform(0.005, 0.012) * RATE)], envelope]
            )
        noise = _hiss(random, random.uniform(500, 1500), log_uniform(random, 1800, 9000))
        return [trimmed(noise * envelope[: len(TIME)])]


def tuned(sound: Audio, speed: float) -> Audio:
    return np.interp(np.arange(0, len(sound), speed), np.arange(len(sound)), sound).astype(np.float32)


def _faded(sound: Audio, length: int) -> Audio:
    sound = sound[:length].copy()
    fade = min(len(sound) // 3, RATE // 20)
    sound[len(sound) - fade :] *= np.linspace(1, 0, fade, dtype=np.float32)
    return sound
