"""What each network should say at each instant, and how wrong it is."""

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits as yes_no_loss

from .clip import Table
from .features import FRAMES_PER_SECOND, STEPS_PER_SECOND
from .networks import PHASES, PLACES, TEMPI

# The clock predicts, so the network may wait this long to judge an instant. As in tactus.hearing.Salience.
LAG_SECONDS = 0.06
SLOWEST_BPM, FASTEST_BPM = 45, 250
LONGEST_BEAT_SECONDS = 1.4
Targets = NDArray[np.float32]


def for_beats(beats: Table, frames: int) -> Targets:
    """Columns: beat, downbeat (-1 if unknown), has a beat, phase, place in the bar (-1 if unknown) and tempo class."""
    now = (np.arange(frames) + 1) / FRAMES_PER_SECOND - LAG_SECONDS
    times, places, metres = np.concatenate([[[-99, 0, 0]], beats, [[1e4, 0, 0]]]).T
    last = np.searchsorted(times, now) - 1
    period = times[last + 1] - times[last]
    phase = (now - times[last]) / period
    nearest = last + (phase > 0.5)
    pulse = np.exp(-0.5 * ((now - times[nearest]) / 0.018) ** 2)
    downbeat = np.where(places[nearest] > 0, pulse * (places[nearest] == 1), -1)
    metre = metres[last]
    place = np.where(np.isin(metre, (3, 4)) & (places[last] > 0), places[last] - 1 + 4 * (metre == 3), -1)
    tempo = (TEMPI - 1) * np.log(60 / period / SLOWEST_BPM) / np.log(FASTEST_BPM / SLOWEST_BPM)
    return np.stack([pulse, downbeat, period < LONGEST_BEAT_SECONDS, phase, place, tempo], 1).astype(np.float32)


def beat_losses(outputs: Tensor, targets: Tensor) -> Tensor:
    pulse, downbeat, has_beat, phase, place, tempo = targets.unbind(-1)
    flags, phases, places, tempi = outputs.split([3, PHASES, PLACES, TEMPI], -1)
    # Where there is no beat, every phase and tempo is as likely as any other.
    sure = has_beat[..., None]
    around = (5 * sure * torch.cos(2 * torch.pi * (phase[..., None] - torch.arange(PHASES) / PHASES))).mul(2.5)
    near = -0.8 * sure * (tempo[..., None] - torch.arange(TEMPI)) ** 2
    place_loss = -places.log_softmax(-1).gather(-1, place.clamp(min=0).long()[..., None])[..., 0]
    losses = [
        6 * yes_no_loss(flags[..., 0], pulse),
        6 * (yes_no_loss(flags[..., 1], downbeat.clamp(min=0), reduction="none") * (downbeat >= 0)).mean(),
        0.5 * yes_no_loss(flags[..., 2], has_beat),
        -0.6 * (around.softmax(-1) * phases.log_softmax(-1)).sum(-1).mean(),
        0.6 * (place_loss * has_beat * (place >= 0)).mean(),
        -0.2 * (near.softmax(-1) * tempi.log_softmax(-1)).sum(-1).mean(),
    ]
    return torch.stack(losses)


def for_drums(hits: Table, steps: int) -> Targets:
    """1 while a stroke is 6 to 26 ms old. Just before and after, and for the faintest strokes, any answer will do."""
    now = (np.arange(steps) + 1) / STEPS_PER_SECOND
    columns = []
    for drum in range(3):
        times, _, velocities = np.concatenate([[[-9, 0, 0]], hits[hits[:, 1] == drum]]).T
        last = np.searchsorted(times, now) - 1
        age = now - times[last]
        columns.append(
            np.where(age > 0.04, 0, np.where((age > 0.006) & (age < 0.026) & (velocities[last] > 15), 1, -1))
        )
    return np.stack(columns, 1).astype(np.float32)


def drum_losses(outputs: Tensor, targets: Tensor) -> Tensor:
    return 4 * (yes_no_loss(outputs, targets.clamp(min=0), reduction="none") * (targets >= 0)).mean((0, 1))
