"""Labels music by what the networks make of it in hindsight, where that stays the same at another speed and pitch."""

from dataclasses import dataclass, replace

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

from . import augmentation, features
from .clip import Table
from .features import FRAMES_PER_SECOND, STEPS_PER_UNIT, Heard
from .fit import HAS_BFLOAT16
from .generator import Example
from .networks import BEAT_OUTPUTS, PHASES, Network, TwoWayBeatNetwork, band_input
from .targets import LAG_SECONDS, LONGEST_BEAT_SECONDS

# Each clip is heard at these speeds, moved by so many bands.
VIEWS = ((0.95, -2), (1.09, 2))
# So many clips of about one length are heard at once.
LANES = 24
# The length of the mean phase vector over a beat: 1 if both views are sure of the same phase.
LEAST_PHASE_AGREEMENT = 0.5
# Of a beat's length, against the run's median.
MOST_UNEVENNESS = 0.14
SHORTEST_RUN_SECONDS = 12
# Beats that stray less than this from one tempo are a machine's.
MACHINE_JITTER_SECONDS = 0.006
# Its pulse in these parts of a beat, which are the same from the off-beat, must stay at this share of the usual.
SUBDIVISIONS, LEAST_PULSE = (2, 4), 0.25
# In nats a beat, of the best count of bars over the next.
LEAST_BAR_LEAD = 0.8
PLACE_DOUBT = 0.03
# Beats in the bar, and the place of the first beat.
COUNTS = [(metre, first) for metre in (4, 3) for first in range(metre)]


@dataclass(frozen=True)
class Teacher:
    beats: TwoWayBeatNetwork
    bars: Network

    def label_part(self, parts: list[list[Example]], part: int) -> list[Example]:
        """Each example cut to its longest steady run of sure beats, or as it was if it has none."""
        examples, labelled = sorted(parts[part], key=lambda example: len(example.rows)), []
        for first in range(0, len(examples), LANES):
            alike = examples[first : first + LANES]
            heard = [np.divide(example.rows, STEPS_PER_UNIT, dtype=np.float32) for example in alike]
            views = [self._hindsight(heard, speed, shift) for speed, shift in VIEWS]
            labelled += [self._labelled(*each) for each in zip(alike, heard, np.stack(views, 1), strict=True)]
        return labelled

    def _hindsight(self, heard: list[Heard], speed: float, shift: int) -> Heard:
        """The chances of a beat, of each phase and of each place, by clip and by frame at the clip's own speed."""
        frames = max(map(len, heard))
        # A short clip goes on backwards, which has no beat to mislead.
        padded = [np.pad(rows, ((0, frames - len(rows)), (0, 0), (0, 0)), "symmetric") for rows in heard]
        inputs = [band_input(augmentation.at_speed(augmentation.shifted(rows, shift), speed)) for rows in padded]
        with torch.autocast("cpu", torch.bfloat16, HAS_BFLOAT16):
            outputs = self.beats(torch.from_numpy(np.stack(inputs, 1)), None)[0][1]
        flags, phases, places, _ = outputs.float().split(BEAT_OUTPUTS, -1)
        chances: Tensor = torch.cat([flags[..., :1].sigmoid(), phases.softmax(-1), places.softmax(-1)], -1)
        instants = (np.arange(frames) / FRAMES_PER_SECOND / speed + LAG_SECONDS) * FRAMES_PER_SECOND - 1
        return augmentation.at_instants(chances.numpy(), instants).transpose(1, 0, 2)

    def _labelled(self, example: Example, rows: Heard, views: Heard) -> Example:
        beat, phases, places = np.split(views[:, : len(rows) - 5], [1, 1 + PHASES], -1)
        frames = _steady_run(beat.mean((0, 2)), phases.mean(0) @ np.exp(2j * np.pi * np.arange(PHASES) / PHASES))
        if len(frames) < 12 or frames[-1] - frames[0] < SHORTEST_RUN_SECONDS * FRAMES_PER_SECOND:
            return example
        middles = ((frames[1:] + frames[:-1]) / 2).astype(int)
        described = features.server().describe(frames / FRAMES_PER_SECOND, rows)
        by_bar_network = self.bars(torch.from_numpy(described)[:, None, :, None], None)[0][:, 0].softmax(-1).numpy()
        metre, first = _count(np.stack([*places[:, middles], by_bar_network]))
        frames, added = _extended(frames, rows)
        start, end = int(frames[0]) + 5, int(frames[-1]) - 1
        labels = np.zeros((len(frames), 3))
        labels[:, 0] = (frames - start) / FRAMES_PER_SECOND
        if metre:
            labels[:, 1], labels[:, 2] = (np.arange(len(frames)) + first - added) % metre + 1, metre
        return replace(example, kind="model-labelled", rows=example.rows[start:end], labels=labels)


def _steady_run(beat: Heard, phase: NDArray[np.complex128]) -> Table:
    """The longest run of even and sure beats, in frames: where the phase comes round, moved onto the nearest peak."""
    turns = np.maximum.accumulate(np.unwrap(np.angle(phase))) / (2 * np.pi)
    frames = np.interp(np.arange(np.ceil(turns[3]), turns[-4]), turns, np.arange(len(turns)))
    frames = frames[(frames >= 3) & (frames < len(turns) - 4)]
    if len(frames) < 12:
        return frames
    near = np.round(frames).astype(int)[:, None] + np.arange(-2, 3)
    frames = ((beat[near] * near).sum(1) + 0.2 * frames) / (beat[near].sum(1) + 0.2)
    periods = np.diff(frames)
    agreement = np.add.reduceat(np.abs(phase), near[:, 2])[:-1] / np.maximum(1, np.diff(near[:, 2]))
    good = (np.abs(periods / np.median(periods) - 1) < MOST_UNEVENNESS) & (agreement > LEAST_PHASE_AGREEMENT)
    breaks = np.flatnonzero(~np.r_[False, good & (periods < LONGEST_BEAT_SECONDS * FRAMES_PER_SECOND), False])
    longest = np.argmax(np.diff(breaks))
    return frames[breaks[longest] : breaks[longest + 1]]


def _extended(frames: Table, rows: Heard) -> tuple[Table, int]:
    """A machine's beats, carried on each way while the attacks keep to their subdivisions, and how many now go before.

    Such passages, in which the networks were unsure or heard the off-beat, are the ones that they can learn most from.
    """
    period, origin = np.polyfit(np.arange(len(frames)), frames, 1)
    if np.std(frames - period * np.arange(len(frames))) > MACHINE_JITTER_SECONDS * FRAMES_PER_SECOND:
        return frames, 0
    rises = np.maximum(0, np.diff(rows[:, 1], axis=0)).mean(1)
    beats = (np.arange(len(rises)) - origin) / period
    pulses = (rises - rises.mean())[:, None] * np.exp(2j * np.pi * beats[:, None] * SUBDIVISIONS)
    usual = pulses[(beats >= 0) & (beats < len(frames))].mean(0)

    def goes_on(first: int, last: int) -> bool:
        passage = pulses[(beats >= first) & (beats < last)]
        is_inside = origin + first * period >= 0 and origin + last * period < len(rows) - 5
        return bool(is_inside and np.vdot(usual, passage.mean(0)).real > LEAST_PULSE * np.vdot(usual, usual).real)

    first, last = 0, len(frames) - 1
    while goes_on(first - 4, first):
        first -= 4
    while goes_on(last, last + 4):
        last += 4
    grid = origin + period * np.arange(first, last + 1)
    grid[-first : len(frames) - first] = frames
    return grid, -first


def _count(chances: Heard) -> tuple[int, int]:
    """The count of bars on which all judges and both halves of the run agree, or (0, 0). By judge, beat and place."""
    beats = np.arange(chances.shape[1])
    scores = np.log(
        np.stack([chances[:, beats, (beats + at) % metre + 4 * (metre == 3)] for metre, at in COUNTS]) + PLACE_DOUBT
    )
    second, best = np.argsort(scores.mean((1, 2)))[-2:]
    opinions = [*scores.mean(2).T, *(half.mean((1, 2)) for half in np.array_split(scores, 2, 2))]
    agreed = all(np.argmax(opinion) == best for opinion in opinions)
    return COUNTS[best] if agreed and (scores[best] - scores[second]).mean() > LEAST_BAR_LEAD else (0, 0)
