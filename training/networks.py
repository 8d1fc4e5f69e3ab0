"""The two networks. tactus.hearing.Network runs the same layers in Java."""

from typing import Any

import torch
from torch import Tensor, nn

from .features import FINE_BANDS, QUICK_BANDS

PHASES, PLACES, TEMPI = 16, 7, 32
State = tuple[Tensor, Tensor]


class Network(nn.Module):
    """Convolutions across the bands, a dense layer, LSTM layers and a linear read-out."""

    def __init__(self, bands: int, lag: int, convolutions: list[tuple[int, int, int]], sizes: list[int]) -> None:
        """A rise is over `lag` instants; a convolution is channels, width and stride; sizes: cells, layers, outputs."""
        super().__init__()
        self.bands, self.lag = bands, lag
        cells, layers, outputs = sizes
        channels, stack = 3, []
        for wider, width, stride in convolutions:
            stack.append(nn.Conv2d(channels, wider, (1, width), (1, stride)))
            channels, bands = wider, (bands - width) // stride + 1
        self.convolutions: Any = nn.ModuleList(stack)
        self.dense = nn.Linear(channels * bands, cells)
        self.memory = nn.LSTM(cells, cells, layers)
        self.read_out = nn.Linear(cells, outputs)
        with torch.no_grad():
            for layer in range(layers):
                # Forget gates start with memories from a few instants to a few hundred.
                span = torch.empty(cells).uniform_(0, 5)
                getattr(self.memory, f"bias_ih_l{layer}")[: 2 * cells] = torch.cat([-span / 2, span])

    def forward(self, rows: Tensor, state: State | None) -> tuple[Tensor, State]:
        """Rows are by instant, lane, measure and band; the first `lag` instants are only there to rise from."""
        now = rows[self.lag :]
        rise = 2 * (now[:, :, 1] - rows[: -self.lag, :, 1]).relu()
        x = torch.stack([now[:, :, 0], now[:, :, 1], rise], 3).permute(0, 3, 1, 2)
        for convolution in self.convolutions:
            x = convolution(x).relu()
        x = self.dense(x.permute(0, 2, 3, 1).flatten(2)).relu()
        x, after = self.memory(x, state)
        return self.read_out(x), after


def beat_network() -> Network:
    """Reads out beat, downbeat and "there is a beat", then phase, place in the bar, and tempo."""
    return Network(FINE_BANDS, 1, [(16, 6, 2), (32, 4, 3)], [128, 2, 3 + PHASES + PLACES + TEMPI])


def drum_network() -> Network:
    """Reads out kick, snare and hat."""
    return Network(QUICK_BANDS, 2, [], [64, 1, 3])
