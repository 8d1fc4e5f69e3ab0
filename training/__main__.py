"""Remakes the weights: python -m training CORPUS, from the project's root, once the jar is built."""

import argparse
from pathlib import Path

import numpy as np
import torch

from . import batches, examples, export, networks, targets
from .features import PROJECT
from .fit import fit


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the training set; docs/model.md says what it holds")
    parser.add_argument("--work", type=Path, default=PROJECT / "target/training", help="for examples and checkpoints")
    parser.add_argument("--beat-steps", type=int, default=14_400)
    parser.add_argument("--drum-steps", type=int, default=4000)
    parser.add_argument("--workers", type=int, default=2, help="how many processes make examples")
    options = parser.parse_args()

    options.work.mkdir(parents=True, exist_ok=True)
    torch.manual_seed(1)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    for name, network, draw, losses, steps in (
        ("drums", networks.drum_network(), batches.drum_draw, targets.drum_losses, options.drum_steps),
        ("beats", networks.beat_network(), batches.beat_draw, targets.beat_losses, options.beat_steps),
    ):
        examples.make(name, options.corpus, options.work, PROJECT / "target/tactus.jar", options.workers)
        drawn = draw(np.random.default_rng(1), examples.load(name, options.work))
        fit(network, batches.stream(drawn, 32, 320, network.lag), losses, steps, options.work / f"{name}.pt")
        export.write(network, name, PROJECT)


if __name__ == "__main__":
    main()
