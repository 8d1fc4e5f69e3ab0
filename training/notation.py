"""Music as notes on a grid of beats, which can be played at any tempo."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import symusic

from .clip import Random, Table

START, LENGTH, PITCH, VELOCITY, PART = range(5)


@dataclass(frozen=True)
class Song:
    """Rows of start and length (in beats), pitch, velocity and part; a part has a program and a volume."""

    notes: Table
    drums: Table
    parts: list[tuple[int, int]]
    bpm: float
    metre: int = 4

    @property
    def beats(self) -> int:
        return int(np.concatenate([self.notes, self.drums])[:, START].max()) + 1

    def excerpt(self, first_beat: int, beats: int) -> "Song":
        def inside(rows: Table) -> Table:
            moved = rows - np.array([first_beat, 0, 0, 0, 0])
            return moved[(moved[:, START] > -0.1) & (moved[:, START] < beats)]

        return replace(self, notes=inside(self.notes), drums=inside(self.drums))

    def as_waltz(self, dropped_beat: int) -> "Song":
        """Takes one beat, counted from 0, out of every bar."""

        def shortened(rows: Table) -> Table:
            bar, beat = np.divmod(np.floor(rows[:, START] + 0.1), 4)
            moved = rows.copy()
            moved[:, START] -= bar + (beat > dropped_beat)
            moved[:, LENGTH] *= np.where(moved[:, LENGTH] > 1.5, 0.75, 1)
            return np.asarray(moved[beat != dropped_beat])

        return replace(self, notes=shortened(self.notes), drums=shortened(self.drums), metre=3)


def read(path: Path) -> Song:
    score = symusic.Score(str(path))
    origin = next((sign.time for sign in score.time_signatures if (sign.numerator, sign.denominator) == (4, 4)), 0)
    notes, drums, parts = [np.zeros((0, 5))], [np.zeros((0, 5))], list[tuple[int, int]]()
    for track in score.tracks:
        columns = track.notes.numpy()
        start, length = (columns["time"] - origin) / score.tpq, columns["duration"] / score.tpq
        rows = np.stack([start, length, columns["pitch"], columns["velocity"], np.full(len(start), len(parts))], 1)
        (drums if track.is_drum else notes).append(rows)
        volumes = [change.value for change in track.controls if change.number == 7]
        parts.append((track.program, int(np.median(volumes)) if volumes else 100))
    tempi = [tempo.qpm for tempo in score.tempos] or [120]
    return Song(np.concatenate(notes), np.concatenate(drums), parts, float(np.median(tempi)))


def looped(groove: Song, beats: int, random: Random) -> Table:
    """A drummer's take from a random bar on, repeated to fill so many beats."""
    bars = max(1, groove.beats // 4)
    skipped = int(random.integers(max(1, bars - beats // 4)))
    length = 4 * (bars - skipped)
    once = groove.excerpt(4 * skipped, length).drums
    return np.concatenate([once + np.array([start, 0, 0, 0, 0]) for start in range(0, beats, length)])


def grid(random: Random, bpm: float, seconds: float, metre: int, looseness: float) -> Table:
    """Beat labels from a downbeat; at a looseness of 1 the tempo wanders as a relaxed band's does."""
    count = int(seconds * bpm / 60 * 1.3) + 2
    drift = np.cumsum(random.normal(0, 0.005 * looseness, count)) + random.normal(0, 0.01 * looseness, count)
    drift += np.linspace(0, random.normal(0, 0.05 * looseness), count)
    times = random.uniform(0.02, 0.6) + np.concatenate([[0], np.cumsum(60 / bpm * np.exp(drift[1:]))])
    return np.stack([times, np.arange(count) % metre + 1, np.full(count, metre)], 1)


def timed(rows: Table, beats: Table, random: Random, jitter_seconds: float) -> Table:
    """The rows with start and length in seconds."""
    rows = rows[rows[:, START] < len(beats) - 1].copy()
    ends = np.interp(rows[:, START] + rows[:, LENGTH], np.arange(len(beats)), beats[:, 0])
    starts = np.interp(rows[:, START], np.arange(len(beats)), beats[:, 0])
    rows[:, LENGTH] = np.maximum(0.03, ends - starts)
    rows[:, START] = np.maximum(0, starts + random.normal(0, jitter_seconds, len(rows)))
    return np.asarray(rows[np.argsort(rows[:, START])])
