"""Endless streams of examples, altered afresh each time that they are drawn."""

from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np
import torch
from torch import Tensor

from . import augmentation, features, targets
from .clip import Random, Table, log_uniform
from .features import FRAMES_PER_SECOND, Heard
from .generator import Example
from .networks import band_input
from .targets import Targets

# How much of the time each kind of example is heard.
BEAT_SHARES = {
    "played": 0.23,
    "charted": 0.11,
    "model-labelled": 0.44,
    "unlabelled": 0.01,
    "rendered": 0.06,
    "remixed": 0.045,
    "synthetic": 0.045,
    "beatless": 0.06,
}
# So often a song is cut into another, as by a DJ.
CUT_SHARE = 0.6
# Real songs are few, so the bar network often hears two at once, bar on bar.
MASHED_SHARE = 0.3
# Describing a song's beats costs more than learning from them, so each description is used several times.
KEPT_DESCRIPTIONS, FRESH_DESCRIPTION_SHARE = 4000, 0.25
HATLESS_WEIGHT = 1.4
Draw = Callable[[], tuple[Heard, Targets]]


def steady_bpm(beats: Table) -> float:
    """The tempo of one song in unbroken bars of four, or NaN for anything else."""
    if len(beats) < 24 or np.any(beats[:, 2] != 4) or np.any(np.diff(beats[:, 1]) % 4 != 1):
        return np.nan
    periods = np.diff(beats[:, 0])
    return float(60 / periods.mean()) if periods.max() < 1.35 * periods.min() else np.nan


def songs(random: Random, examples: list[Example], mashed_share: float) -> Iterator[tuple[Example, Heard, float]]:
    """An example, what is heard of it this time, and at what speed."""
    frames: Counter[str] = Counter()
    for example in examples:
        frames[example.kind] += len(example.rows)
    odds = np.array([BEAT_SHARES[example.kind] / frames[example.kind] for example in examples])
    odds /= odds.sum()
    bpms = np.array([np.nan if one.kind == "synthetic" else steady_bpm(one.labels) for one in examples])
    noises = [example for example in examples if example.music_seconds == (0, 0)]

    def heard(example: Example) -> Heard:
        return augmentation.transposed(random, augmentation.equalised(random, example), 8)

    while True:
        index = random.choice(len(examples), p=odds)
        example, speed = examples[index], 1.0
        rows = heard(example)
        if random.random() < mashed_share and np.isfinite(bpms[index]):
            alike = odds * (np.abs(bpms / bpms[index] - 1) < 0.12)
            other = examples[random.choice(len(examples), p=alike / alike.sum())]
            partner = augmentation.in_step(heard(other), other.labels, example.labels, len(rows))
            rows = augmentation.mixed(rows, partner, random.uniform(0.05, 0.5))
        if noises and random.random() < 0.1:
            noise = np.resize(heard(noises[random.integers(len(noises))]), rows.shape)
            rows = augmentation.mixed(rows, noise, random.uniform(0.1, 0.75))
        if random.random() < (0.25 if example.kind == "model-labelled" else 0.04):
            rows = augmentation.reverberant(random, rows)
        if random.random() < 0.7:
            speed = log_uniform(random, 0.85, 1.17)
            rows = augmentation.at_speed(rows, speed)
        yield example, augmentation.masked(random, rows), speed


def beat_draw(random: Random, examples: list[Example]) -> Draw:
    source = songs(random, examples, 0)

    def excerpt(midway_odds: float) -> tuple[Heard, Targets]:
        example, rows, speed = next(source)
        beats = None if example.kind == "unlabelled" else example.labels / np.array([speed, 1, 1])
        wanted = targets.for_beats(beats, np.array(example.music_seconds) / speed, len(rows))
        first = int(random.integers(len(rows) // 2 if random.random() < midway_odds else 30))
        return rows[first:][:1800], wanted[first:][:1800]

    def draw() -> tuple[Heard, Targets]:
        rows, wanted = excerpt(0.25)
        if random.random() < CUT_SHARE:
            later_rows, later_wanted = excerpt(1)
            rows = np.concatenate([rows, augmentation.after(rows, later_rows)])
            wanted = np.concatenate([wanted, later_wanted])
        return band_input(rows), wanted

    return draw


def bar_draw(random: Random, examples: list[Example]) -> Draw:
    source = songs(random, [one for one in examples if one.labels[:, 1].any() and one.kind != "beatless"], MASHED_SHARE)
    kept: list[tuple[Heard, Targets]] = []

    def described() -> tuple[Heard, Targets]:
        example, rows, speed = next(source)
        beats = example.labels / np.array([speed, 1, 1])
        beats = beats[(beats[:, 0] > 0.03) & (beats[:, 0] < (len(rows) - 3) / FRAMES_PER_SECOND)]
        if len(beats) < 12:
            return described()
        beats = beats[random.integers(len(beats) // 3) :][:80]
        # The clock is never exactly on the labels.
        times = beats[:, 0] + random.uniform(-0.012, 0.012) + random.uniform(-0.008, 0.008, len(beats))
        return features.server().describe(times, rows)[..., None], targets.for_bars(beats[:-1])

    def draw() -> tuple[Heard, Targets]:
        if len(kept) < KEPT_DESCRIPTIONS:
            kept.append(described())
            return kept[-1]
        index = random.integers(len(kept))
        if random.random() < FRESH_DESCRIPTION_SHARE:
            kept[index] = described()
        return kept[index]

    return draw


def drum_draw(random: Random, examples: list[Example]) -> Draw:
    # Under a snare, a hat can be told only by whether the song has had any.
    odds = np.array([1 if np.sum(example.labels[:, 1] == 2) >= 3 else HATLESS_WEIGHT for example in examples])

    def draw() -> tuple[Heard, Targets]:
        example = examples[random.choice(len(examples), p=odds / odds.sum())]
        rows = augmentation.equalised(random, example)
        rows = augmentation.detuned(random, rows) if random.random() < 0.5 else rows
        first = max(0, int(random.integers(-200, 450))) if len(rows) > 1000 else 0
        wanted = targets.for_drums(example.labels, len(rows))
        if example.kind == "stems":
            wanted[:, 2] = -1
        return band_input(rows)[first:], wanted[first:]

    return draw


def stream(draw: Draw, lanes: int, instants: int) -> Iterator[tuple[Tensor, Tensor]]:
    """Each lane plays example after example with no pause, as a night's music comes."""
    waiting = [draw() for _ in range(lanes)]
    while True:
        for lane in range(lanes):
            while len(waiting[lane][0]) < instants:
                (inputs, wanted), (more_inputs, more_wanted) = waiting[lane], draw()
                waiting[lane] = np.concatenate([inputs, more_inputs]), np.concatenate([wanted, more_wanted])
        yield (
            torch.from_numpy(np.stack([inputs[:instants] for inputs, _ in waiting], 1)),
            torch.from_numpy(np.stack([wanted[:instants] for _, wanted in waiting], 1)),
        )
        waiting = [(inputs[instants:], wanted[instants:]) for inputs, wanted in waiting]
