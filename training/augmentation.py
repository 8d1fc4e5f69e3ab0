"""Changes to what the engine heard, cheap enough to be made afresh each time that an example is drawn."""

import numpy as np
from scipy import signal

from .clip import Random, Table
from .features import FRAMES_PER_SECOND, STEPS_PER_UNIT, Heard
from .generator import Example

# As in tactus.engine.hearing.Subbands.
SHAPE_PER_NEPER, MEAN_SECONDS, RATIO_FLOOR = 0.29, 2, 0.2


def equalised(random: Random, example: Example) -> Heard:
    rows = example.rows.astype(np.float32)
    rows /= STEPS_PER_UNIT
    knots = random.normal(0, random.uniform(0, 0.35), 7)
    curve = np.interp(np.linspace(0, 6, rows.shape[2]), np.arange(7), knots).astype(np.float32)
    rows[:, 0] += curve * np.minimum(1, rows[:, 0] + 2)
    return rows


def shifted(rows: Heard, bands: int) -> Heard:
    return rows.take(np.clip(np.arange(rows.shape[2]) + bands, 0, rows.shape[2] - 1), 2)


def transposed(random: Random, rows: Heard, most_bands: int) -> Heard:
    return shifted(rows, round(random.triangular(-most_bands - 0.5, 0, most_bands + 0.5)))


def at_instants(rows: Heard, instants: Table) -> Heard:
    instants = instants.clip(0, len(rows) - 1.001)
    share, before = (instants % 1).astype(np.float32)[:, None, None], instants.astype(int)
    return (1 - share) * rows[before] + share * rows[before + 1]


def at_speed(rows: Heard, speed: float) -> Heard:
    return at_instants(rows, np.arange(speed - 1, len(rows) - 1, speed))


def masked(random: Random, rows: Heard) -> Heard:
    """With up to two ranges of bands held still."""
    for _ in range(random.integers(3)):
        low = random.integers(-6, rows.shape[2])
        bands = slice(max(0, low), max(0, low + random.integers(1, 20)))
        rows[:, :, bands] = rows[:, :, bands].mean(0)
    return rows


def in_step(rows: Heard, beats: Table, wanted: Table, frames: int) -> Heard:
    """Stretched, and looped if need be, so that its bars of four fall on the wanted ones."""
    beats = beats[beats[:, 0] > 0]
    times = beats[np.argmax(beats[:, 1] == 1) :, 0]
    times = times[times < len(rows) / FRAMES_PER_SECOND]
    count = np.interp((np.arange(frames) + 1) / FRAMES_PER_SECOND, wanted[:, 0], np.arange(len(wanted)))
    count = (count + wanted[0, 1] - 1) % ((len(times) - 1) // 4 * 4)
    return at_instants(rows, np.interp(count, np.arange(len(times)), times) * FRAMES_PER_SECOND - 1)


def mixed(rows: Heard, other: Heard, share: float) -> Heard:
    """About what would be heard of both at once, the other having this share of the energy."""
    own = np.float32(1 - share) * np.exp(rows[:, 0] / SHAPE_PER_NEPER)
    added = np.float32(share) * np.exp(other[:, 0] / SHAPE_PER_NEPER)
    weight = added.mean(0) / (own.mean(0) + added.mean(0))
    contrast = np.log((1 - weight) * np.exp(rows[:, 1]) + weight * np.exp(other[:, 1]))
    return np.stack([SHAPE_PER_NEPER * np.log(own + added), contrast], 1)


def after(earlier: Heard, rows: Heard) -> Heard:
    """About what would be heard straight after other music, while each band's mean still holds some of that."""
    frames = min(len(rows), 4 * MEAN_SECONDS * FRAMES_PER_SECOND)
    before, since = (np.exp(part[:, 0] / SHAPE_PER_NEPER).mean(0) for part in (earlier[-frames:], rows[:frames]))
    kept = np.exp(-np.arange(frames) / (MEAN_SECONDS * FRAMES_PER_SECOND))[:, None]
    ratios = np.maximum(0, np.exp(rows[:frames, 1]) - RATIO_FLOOR) / (1 + kept * (before / since - 1))
    rows[:frames, 1] = np.log(np.minimum(ratios, MEAN_SECONDS * FRAMES_PER_SECOND) + RATIO_FLOOR)
    return rows


def reverberant(random: Random, rows: Heard) -> Heard:
    """About what would be heard in a room."""
    keep, wet = np.exp(-13.8 / FRAMES_PER_SECOND / random.uniform(0.4, 1.6)), random.uniform(0.2, 0.7)
    nepers = np.array([[1 / SHAPE_PER_NEPER], [1]], np.float32)
    top, bottom = np.array([[1 - wet * keep, (wet - 1) * keep], [1, -keep]], np.float32)
    return np.asarray(np.log(signal.lfilter(top, bottom, np.exp(rows * nepers), 0)) / nepers, np.float32)


def detuned(random: Random, rows: Heard) -> Heard:
    """With the quick bands moved by a fraction of one, as if every drum were a little larger or smaller."""
    bands = np.arange(rows.shape[2])
    places = bands + random.uniform(-0.6, 0.6) * np.minimum(1, bands / 4)
    return at_instants(rows.transpose(2, 1, 0), places).transpose(2, 1, 0)
