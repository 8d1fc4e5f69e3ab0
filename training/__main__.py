"""Remakes the weights: python -m training CORPUS, from the project's root, once the jar is built."""

import argparse
from pathlib import Path

import numpy as np
import torch

from . import batches, examples, export
from .courses import COURSES
from .features import JAR, PROJECT
from .fit import fit


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the training set; docs/model.md says what it holds")
    parser.add_argument("--work", type=Path, default=PROJECT / "target/training", help="for examples and checkpoints")
    parser.add_argument("--only", choices=COURSES, help="remake one network, and leave the others")
    parser.add_argument("--workers", type=int, default=2, help="how many processes make examples")
    options = parser.parse_args()

    options.work.mkdir(parents=True, exist_ok=True)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    for name in [options.only] if options.only else COURSES:
        course = COURSES[name]
        torch.manual_seed(1)
        examples.make(course.examples, options.corpus, options.work, JAR, options.workers)
        draw = course.draw(np.random.default_rng(1), examples.load(course.examples, options.work))
        network = course.network()
        fit(network, course, batches.stream(draw, course.lanes, course.instants), options.work / f"{name}.pt")
        export.write(network, name, PROJECT)


if __name__ == "__main__":
    main()
