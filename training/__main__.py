"""Remakes the weights: python -m training CORPUS POOL, from the project's root, once the jar is built."""

import argparse
from functools import partial
from pathlib import Path

import torch

from . import plans, shards, weights
from .drum_examples import BareDrums, DrumMixes
from .features import PROJECT
from .fit import Trainer
from .generator import SHARDS, Folders
from .recorded_examples import LabelledMusic, UnlabelledMusic
from .rendered_examples import BeatlessSound, RenderedMusic
from .teacher import Teacher


def train_drums(folders: Folders) -> None:
    examples = shards.generated(DrumMixes, folders) + shards.generated(BareDrums, folders)
    weights.write(Trainer(plans.DRUMS, folders.work).fit(examples), "drums", PROJECT)


def train_beats_and_bars(folders: Folders) -> None:
    """The two label the pool together, and then learn from it."""
    generators = (LabelledMusic, BeatlessSound, RenderedMusic)
    labelled = [example for generator in generators for example in shards.generated(generator, folders)]
    unlabelled = pool = shards.generated(UnlabelledMusic, folders)
    beats, bars = Trainer(plans.BEATS, folders.work), Trainer(plans.BARS, folders.work)
    parts = [unlabelled[shard::SHARDS] for shard in range(SHARDS)]
    for number, share in enumerate(plans.LABELLING_SHARES, 1):
        teacher = Teacher(beats.fit(labelled + pool, share), bars.fit(labelled + pool, share))
        pool = shards.kept(f"ModelLabelled{number}", folders, partial(teacher.label_part, parts))
    weights.write(bars.fit(labelled + pool), "bars", PROJECT)
    two_way = beats.fit(labelled + pool)
    weights.write(two_way.causal, "beats", PROJECT)
    weights.write(two_way.hindsight, "hindsight", PROJECT)


def main() -> None:
    trainings = {"drums": train_drums, "beats": train_beats_and_bars}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the labelled training set; docs/model.md says what it holds")
    parser.add_argument("pool", type=Path, help="the audio without labels")
    parser.add_argument("--work", type=Path, default=PROJECT / "target/training", help="for examples and checkpoints")
    parser.add_argument("--only", choices=trainings, help="remake the drum network, or the other three")
    options = parser.parse_args()

    options.work.mkdir(parents=True, exist_ok=True)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    for name in [options.only] if options.only else trainings:
        trainings[name](Folders(options.corpus, options.pool, options.work))


if __name__ == "__main__":
    main()
