"""Labelled audio, and ways to cut and join it."""

import subprocess
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

RATE = 32_000
Audio = NDArray[np.float32]
Table = NDArray[np.float64]
Random = np.random.Generator


def no_rows() -> Table:
    return np.zeros((0, 3))


@dataclass(frozen=True)
class Clip:
    """Mono audio with its labels.

    A row of `beats` is seconds, place in the bar and beats in the bar (both 0 if unknown).
    A row of `hits` is seconds, drum (0 kick, 1 snare, 2 hat) and velocity.
    """

    audio: Audio
    beats: Table = field(default_factory=no_rows)
    hits: Table = field(default_factory=no_rows)

    @property
    def seconds(self) -> float:
        return len(self.audio) / RATE

    def cut(self, start: float, end: float) -> "Clip":
        # The beats just outside stay, so that the phase is known up to the edges.
        return Clip(
            self.audio[int(start * RATE) : int(end * RATE)],
            _moved(_between(self.beats, start - 1.3, end + 1.3), -start),
            _moved(_between(self.hits, start, end), -start),
        )

    def then(self, other: "Clip", fade_seconds: float) -> "Clip":
        """Crossfades into the other clip, whose beat counts from the middle of the fade."""
        fade = min(int(fade_seconds * RATE), len(self.audio), len(other.audio))
        start = len(self.audio) - fade
        ramp = np.linspace(0, 1, fade, dtype=np.float32)
        both = self.audio[start:] * np.sqrt(1 - ramp) + other.audio[:fade] * np.sqrt(ramp)
        middle = (start + fade / 2) / RATE
        later = _between(_moved(other.beats, start / RATE), middle, np.inf)
        return Clip(
            np.concatenate([self.audio[:start], both, other.audio[fade:]]),
            np.concatenate([_between(self.beats, -np.inf, middle), later]),
        )

    def plus(self, audio: Audio, decibels: float) -> "Clip":
        """Adds audio, looped if need be, at this level against the clip's own."""
        return replace(self, audio=unit(self.audio) + gain(decibels) * unit(np.resize(audio, len(self.audio))))


def _between(rows: Table, start: float, end: float) -> Table:
    return rows[(rows[:, 0] >= start) & (rows[:, 0] < end)]


def _moved(rows: Table, seconds: float) -> Table:
    return rows + np.array([seconds, 0, 0])


def gain(decibels: float) -> float:
    return float(10 ** (decibels / 20))


def unit(audio: Audio) -> Audio:
    """The audio at a mean square of 1."""
    return audio / np.float32(np.sqrt(np.dot(audio, audio) / len(audio)) + 1e-9)


def log_uniform(random: Random, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def ffmpeg(*arguments: str, given: bytes = b"") -> bytes:
    command = ["ffmpeg", "-v", "error", *arguments, "-"]
    return subprocess.run(command, input=given, capture_output=True, check=True).stdout


RAW = ("-f", "f32le", "-ac", "1", "-ar", str(RATE))


def decode(path: Path) -> Audio:
    return np.frombuffer(ffmpeg("-i", str(path), *RAW), np.float32)


def recording(path: Path) -> Clip:
    """A clip of the corpus with its beat labels."""
    rows = [line.split() for line in path.with_suffix(".beats").read_text().splitlines() if line.strip()]
    beats = np.array([[float(row[0]), float(row[1]) if len(row) > 1 else 0, 0] for row in rows])
    beats[:, 2] = beats[:, 1].max()
    if path.parent.name == "gtzan":
        beats[:, 0] -= 0.014  # This set's labels fall after the onsets.
    return Clip(decode(path), beats)
