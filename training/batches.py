"""Endless streams of examples, altered afresh each time that they are drawn."""

from collections.abc import Callable, Iterator

import numpy as np
import torch
from torch import Tensor

from . import alterations, targets
from .clip import Random, Table, log_uniform
from .features import FRAMES_PER_SECOND, JAR, Heard, ear
from .maker import Example
from .networks import band_input
from .targets import Targets

# How much of the time each kind of example is heard.
BEAT_SHARES = {"played": 0.3, "charted": 0.24, "rendered": 0.26, "remixed": 0.12, "sketched": 0.08}
# Real songs are few, so the bar network often hears two at once, bar on bar.
MASHED_SHARE = 0.4
HATLESS_WEIGHT = 1.4
Draw = Callable[[], tuple[Heard, Targets]]


def steady_bpm(beats: Table) -> float:
    """The tempo of one song in unbroken bars of four, or NaN for anything else."""
    if len(beats) < 24 or np.any(beats[:, 2] != 4) or np.any(np.diff(beats[:, 1]) % 4 != 1):
        return np.nan
    periods = np.diff(beats[:, 0])
    return float(60 / periods.mean()) if periods.max() < 1.35 * periods.min() else np.nan


def songs(random: Random, examples: list[Example], mashed_share: float) -> Iterator[tuple[Heard, Table]]:
    kinds = np.array([example.kind for example in examples])
    frames = np.array([len(example.rows) for example in examples])
    odds = np.array([BEAT_SHARES[kind] for kind in kinds])
    for kind in BEAT_SHARES:
        odds[kinds == kind] /= frames[kinds == kind].sum()
    odds /= odds.sum()
    bpms = np.array([np.nan if one.kind == "sketched" else steady_bpm(one.labels) for one in examples])

    def heard(index: int) -> Heard:
        return alterations.transposed(random, alterations.equalised(random, examples[index]), 8)

    while True:
        index = random.choice(len(examples), p=odds)
        rows, beats = heard(index), examples[index].labels
        alike = odds * (np.abs(bpms / bpms[index] - 1) < 0.12)
        if alike.any() and random.random() < mashed_share:
            other = random.choice(len(examples), p=alike / alike.sum())
            partner = alterations.in_step(heard(other), examples[other].labels, beats, len(rows))
            rows = alterations.mixed(rows, partner, random.uniform(0.05, 0.5))
        if random.random() < 0.7:
            speed = log_uniform(random, 0.88, 1.13)
            rows = alterations.at_instants(rows, np.arange(speed - 1, len(rows) - 1, speed))
            beats = beats / np.array([speed, 1, 1])
        yield alterations.masked(random, rows), beats


def beat_draw(random: Random, examples: list[Example]) -> Draw:
    source = songs(random, examples, 0)

    def draw() -> tuple[Heard, Targets]:
        rows, beats = next(source)
        first = int(random.integers(len(rows) // 2)) if random.random() < 0.4 else 0
        return band_input(rows)[first:][:1800], targets.for_beats(beats, len(rows))[first:][:1800]

    return draw


def bar_draw(random: Random, examples: list[Example]) -> Draw:
    source = songs(random, [example for example in examples if example.labels[:, 1].any()], MASHED_SHARE)

    def draw() -> tuple[Heard, Targets]:
        rows, beats = next(source)
        beats = beats[(beats[:, 0] > 0.03) & (beats[:, 0] < (len(rows) - 3) / FRAMES_PER_SECOND)]
        if len(beats) < 12:
            return draw()
        beats = beats[random.integers(len(beats) // 3) :][:80]
        # The clock is never exactly on the labels.
        times = beats[:, 0] + random.uniform(-0.012, 0.012) + random.uniform(-0.008, 0.008, len(beats))
        return ear(JAR).describe(times, rows)[..., None], targets.for_bars(beats[:-1])

    return draw


def drum_draw(random: Random, examples: list[Example]) -> Draw:
    # Under a snare, a hat can be told only by whether the song has had any.
    odds = np.array([1 if np.sum(example.labels[:, 1] == 2) >= 3 else HATLESS_WEIGHT for example in examples])

    def draw() -> tuple[Heard, Targets]:
        example = examples[random.choice(len(examples), p=odds / odds.sum())]
        rows = alterations.equalised(random, example)
        rows = alterations.detuned(random, rows) if random.random() < 0.5 else rows
        first = max(0, int(random.integers(-200, 450)))
        return band_input(rows)[first:], targets.for_drums(example.labels, len(rows))[first:]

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
