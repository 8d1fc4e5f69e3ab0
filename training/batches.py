"""Endless streams of examples, altered afresh each time that they are drawn."""

from collections.abc import Callable, Iterator

import numpy as np
import torch
from torch import Tensor

from . import targets
from .clip import Random, log_uniform
from .features import STEPS_PER_UNIT
from .maker import Example
from .targets import Targets

# How much of the time each kind of example is heard.
BEAT_SHARES = {"played": 0.3, "charted": 0.24, "rendered": 0.26, "remixed": 0.12, "sketched": 0.08}
Draw = Callable[[], tuple[Targets, Targets]]


def _equalised(random: Random, example: Example) -> Targets:
    rows = example.rows.astype(np.float32)
    rows /= STEPS_PER_UNIT
    knots = random.normal(0, random.uniform(0, 0.35), 7)
    curve = np.interp(np.linspace(0, 6, rows.shape[2]), np.arange(7), knots).astype(np.float32)
    rows[:, 0] += curve * np.minimum(1, rows[:, 0] + 2)
    return rows


def beat_draw(random: Random, examples: list[Example]) -> Draw:
    by_kind = [[example for example in examples if example.kind == kind] for kind in BEAT_SHARES]
    odds = np.array(list(BEAT_SHARES.values())) / [np.mean([len(one.rows) for one in kind]) for kind in by_kind]

    def draw() -> tuple[Targets, Targets]:
        kind = by_kind[random.choice(len(by_kind), p=odds / odds.sum())]
        example = kind[random.integers(len(kind))]
        rows, beats = _equalised(random, example), example.labels
        bands = rows.shape[2]
        rows = rows[:, :, np.clip(np.arange(bands) + random.integers(-3, 4), 0, bands - 1)]
        if random.random() < 0.6:
            speed = log_uniform(random, 0.9, 1.1)
            places = np.arange(speed - 1, len(rows) - 1, speed).clip(0)
            share = (places % 1).astype(np.float32)[:, None, None]
            rows = (1 - share) * rows[places.astype(int)] + share * rows[places.astype(int) + 1]
            beats = beats / np.array([speed, 1, 1])
        for _ in range(random.integers(3)):
            low = random.integers(-6, bands)
            masked = slice(max(0, low), max(0, low + random.integers(1, 16)))
            rows[:, :, masked] = rows[:, :, masked].mean(0)
        first = int(random.integers(len(rows) // 2)) if random.random() < 0.4 else 0
        return rows[first:][:1800], targets.for_beats(beats, len(rows))[first:][:1800]

    return draw


def drum_draw(random: Random, examples: list[Example]) -> Draw:
    def draw() -> tuple[Targets, Targets]:
        example = examples[random.integers(len(examples))]
        rows = _equalised(random, example)
        first = max(0, int(random.integers(-200, len(rows) - 900)))
        return rows[first:][:1000], targets.for_drums(example.labels, len(rows))[first:][:1000]

    return draw


def stream(draw: Draw, lanes: int, instants: int, lag: int) -> Iterator[tuple[Tensor, Tensor]]:
    """Each lane plays example after example with no pause, as a night's music comes."""
    waiting = [draw() for _ in range(lanes)]
    while True:
        for lane in range(lanes):
            while len(waiting[lane][0]) < instants + lag:
                (rows, wanted), (more_rows, more_wanted) = waiting[lane], draw()
                waiting[lane] = np.concatenate([rows, more_rows]), np.concatenate([wanted, more_wanted])
        yield (
            torch.from_numpy(np.stack([rows[: instants + lag] for rows, _ in waiting], 1)),
            torch.from_numpy(np.stack([wanted[lag : instants + lag] for _, wanted in waiting], 1)),
        )
        waiting = [(rows[instants:], wanted[instants:]) for rows, wanted in waiting]
