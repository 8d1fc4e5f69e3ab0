"""What each network is trained on, and for how long."""

from collections.abc import Callable
from dataclasses import dataclass

from torch import Tensor, nn

from . import batches, networks, targets
from .clip import Random
from .generator import Example


@dataclass(frozen=True)
class Plan:
    """Each step learns from `instants` in a row of each of `lanes` examples."""

    name: str
    network: Callable[[], nn.Module]
    draw: Callable[[Random, list[Example]], batches.Draw]
    losses: Callable[[Tensor, Tensor], Tensor]
    steps: int
    lanes: int
    instants: int
    weight_decay: float = 0.025


DRUMS = Plan("drums", networks.drum_network, batches.drum_draw, targets.drum_losses, 24_000, 32, 384)
BEATS = Plan("beats", networks.TwoWayBeatNetwork, batches.beat_draw, targets.beat_losses, 24_000, 32, 300)
BARS = Plan("bars", networks.bar_network, batches.bar_draw, targets.bar_losses, 8000, 64, 32, 0.15)
# The shares of the beat and bar networks' steps after which they label the pool for themselves.
LABELLING_SHARES = (0.23, 0.64)
