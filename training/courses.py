"""What each network is trained on, and for how long."""

from collections.abc import Callable
from dataclasses import dataclass

from torch import Tensor

from . import batches, networks, targets
from .clip import Random
from .maker import Example


@dataclass(frozen=True)
class Course:
    """Each step learns from `instants` in a row of each of `lanes` examples, from the maker named by `examples`."""

    network: Callable[[], networks.Network]
    examples: str
    draw: Callable[[Random, list[Example]], batches.Draw]
    losses: Callable[[Tensor, Tensor], Tensor]
    steps: int
    lanes: int
    instants: int
    weight_decay: float = 0.025


COURSES = {
    "drums": Course(networks.drum_network, "drums", batches.drum_draw, targets.drum_losses, 12_000, 16, 640),
    "beats": Course(networks.beat_network, "beats", batches.beat_draw, targets.beat_losses, 14_400, 32, 320),
    "bars": Course(networks.bar_network, "beats", batches.bar_draw, targets.bar_losses, 3000, 64, 32, 0.15),
}
