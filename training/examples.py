"""Turns the corpus into features and labels, in shards that are kept, so that an interruption costs little."""

import pickle
import tarfile
from multiprocessing import Pool
from pathlib import Path

from .beat_examples import BeatMaker
from .drum_examples import DrumMaker
from .maker import SHARDS, Example, Maker

MAKERS: dict[str, type[Maker]] = {"beats": BeatMaker, "drums": DrumMaker}


def _make_shard(name: str, corpus: Path, work: Path, jar: Path, shard: int) -> None:
    path = work / f"{name}-{shard}.pickle"
    if not path.exists():
        path.with_suffix(".part").write_bytes(pickle.dumps(list(MAKERS[name](corpus, work, jar, shard).examples())))
        path.with_suffix(".part").rename(path)
        print(f"Made {path.name}", flush=True)


def make(name: str, corpus: Path, work: Path, jar: Path, workers: int) -> None:
    for archive in corpus.glob("*.tar.xz"):
        if not (work / archive.name.removesuffix(".tar.xz")).exists():
            with tarfile.open(archive) as packed:
                packed.extractall(work, filter="data")
    with Pool(workers) as pool:
        pool.starmap(_make_shard, [(name, corpus, work, jar, shard) for shard in range(SHARDS)], 1)


def load(name: str, work: Path) -> list[Example]:
    return [example for path in sorted(work.glob(f"{name}-*.pickle")) for example in pickle.loads(path.read_bytes())]
