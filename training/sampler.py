"""Plays notes through FluidSynth and Debian's sound fonts."""

from functools import cache

import fluidsynth
import numpy as np

from .clip import RATE, Audio, Random, Table
from .notation import LENGTH, PART, PITCH, START, VELOCITY

FONTS = (
    "/usr/share/sounds/sf2/FluidR3_GM.sf2",
    "/usr/share/sounds/sf3/MuseScore_General_Lite.sf3",
    "/usr/share/sounds/sf2/TimGM6mb.sf2",
)
DRUM_BANK, DRUM_CHANNEL = 128, 9
KIT_PROGRAMS = (0, 8, 16, 24, 25, 32)
DRUM_NOTES = range(35, 82)


@cache
def _synth() -> tuple[fluidsynth.Synth, list[int]]:
    settings = {"synth.reverb.active": 0, "synth.chorus.active": 0, "synth.polyphony": 160}
    synth = fluidsynth.Synth(gain=0.4, samplerate=RATE, **settings)
    return synth, [synth.sfload(font) for font in FONTS]


def _next(samples: int) -> Audio:
    stereo = _synth()[0].get_samples(samples)
    return np.asarray((stereo[::2].astype(np.float32) + stereo[1::2]) / 65536, np.float32)


def play(random: Random, notes: Table, parts: list[tuple[int, int]], seconds: float, shift: int) -> Audio:
    """Notes timed in seconds, each part from a random font at a slightly random volume, shifted by semitones."""
    synth, fonts = _synth()
    synth.system_reset()
    notes = notes[notes[:, START] < seconds]
    channels = {int(part): 16 + i for i, part in enumerate(np.unique(notes[:, PART]))}
    for part, channel in channels.items():
        program, volume = parts[part]
        synth.program_select(channel, int(random.choice(fonts, p=[0.45, 0.35, 0.2])), 0, program)
        synth.cc(channel, 7, int(np.clip(volume * random.uniform(0.75, 1.15), 30, 127)))
    events = sorted(
        (int(time * RATE) // 64 * 64, velocity, channels[int(note[PART])], int(note[PITCH]) + shift)
        for note in notes.tolist()
        for time, velocity in ((note[START], int(note[VELOCITY])), (note[START] + 0.97 * note[LENGTH], 0))
    )
    audio, done = np.zeros(int(seconds * RATE), np.float32), 0
    for sample, velocity, channel, pitch in [*events, (len(audio), 0, 0, 0)]:
        if (until := min(sample, len(audio))) > done:
            audio[done:until], done = _next(until - done), until
        if done < len(audio):
            synth.noteon(channel, pitch, velocity)
    return audio


@cache
def kits() -> list[dict[int, Audio]]:
    """Every font's drum kits, as one sample a note."""
    synth, fonts = _synth()
    found = []
    for font in fonts:
        for program in KIT_PROGRAMS:
            kit = {}
            for note in DRUM_NOTES:
                synth.system_reset()
                synth.program_select(DRUM_CHANNEL, font, DRUM_BANK, program)
                _next(1024)
                synth.noteon(DRUM_CHANNEL, note, 115)
                kit[note] = _next(RATE * 3 // 2)
            found.append(kit)
    return found
