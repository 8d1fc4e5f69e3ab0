"""Turns the corpus into features and labels, in shards that are kept, so that an interruption costs little."""

import pickle
import tarfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from multiprocessing import Pool
from pathlib import Path

import numpy as np

from . import features, notation, sampler, sketches, stage
from .clip import RATE, Audio, Clip, Random, Table, gain, log_uniform, recording, unit
from .drums import Kit
from .features import FINE_BANDS, QUICK_BANDS, Rows

SHARDS = 40
SONG_SECONDS, DRUM_SECONDS = 32, 12
# How many versions are made of each recording: most of the scarce music that people played.
RECORDINGS = {"gtzan": 6, "spcup": 6, "stepmania": 4, "osu": 3, "funkin": 2, "guitar": 3}


@dataclass(frozen=True)
class Example:
    """What the engine heard, with the clip's beats or, if `kind` is "drums", its hits."""

    kind: str
    rows: Rows
    labels: Table


class Maker:
    """Makes one shard: every SHARDS-th recording and song, with a share of the sketches."""

    def __init__(self, corpus: Path, work: Path, jar: Path, shard: int) -> None:
        self.corpus, self.work, self.shard = corpus, work, shard
        self.random: Random = np.random.default_rng(zlib.crc32(f"shard {shard}".encode()))
        self.ear = features.ear(jar)
        self.samples = work / "one-shots"
        self.grooves = sorted((work / "midi-grooves").glob("*_4-4.mid"))
        self.previous: Clip | None = None
        self.backdrops: list[Audio] = []

    def examples(self) -> Iterator[Example]:
        for folder, versions in RECORDINGS.items():
            for path in sorted((self.corpus / folder).glob("*.opus"))[self.shard :: SHARDS]:
                clip = recording(path)
                yield from self._from_recording(clip, "played" if versions > 4 else "charted", versions)
                # Played backwards, any music has real voices and guitars but no drum strokes.
                self.backdrops.append(clip.audio[:: 1 if "classical" in path.name else -1])
        for path in sorted((self.work / "midi-songs").glob("*.mid"))[self.shard :: SHARDS]:
            yield from self._from_song(notation.read(path))
        for _ in range(4):
            yield from self._sketches()

    def _from_recording(self, clip: Clip, kind: str, versions: int) -> Iterator[Example]:
        yield self._heard(kind, clip, 1)
        for speed in np.exp(np.linspace(-0.2, 0.2, versions - 1) + self.random.uniform(-0.04, 0.04, versions - 1)):
            version = clip
            if clip.beats[0, 2] == 4 and self.random.random() < 0.15:
                bars = clip.beats[np.argmax(clip.beats[:, 1] == 1) :]
                version = clip.plus(self._groove(bars, clip.seconds).audio, self.random.uniform(-10, 2))
            yield self._heard(kind, self._on_stage(version), speed)

    def _from_song(self, song: notation.Song) -> Iterator[Example]:
        random = self.random
        bpm = float(np.clip(song.bpm * log_uniform(random, 0.88, 1.14), 56, 210))
        song = song.excerpt(4 * int(random.integers(1 + max(0, song.beats - int(bpm)) // 4)), 2 * int(bpm))
        if random.random() < 0.1:
            song = song.as_waltz(int(random.integers(2, 4)))
        if len(song.notes) < 30:
            return
        looseness = random.choice([0, 0, 0.4, 1])
        beats = notation.grid(random, bpm, SONG_SECONDS, song.metre, looseness)
        notes = notation.timed(song.notes, beats, random, 0.002 + 0.01 * looseness)
        band = stage.in_room(random, sampler.play(random, notes, song.parts, SONG_SECONDS), random.uniform(-18, -3))
        strokes = notation.timed(song.drums, beats, random, 0.006 * looseness)
        for version in range(2):
            own = version == 0 or song.metre == 3
            kit = Kit(random, self.samples).play(strokes, SONG_SECONDS) if own else self._groove(beats, SONG_SECONDS)
            yield self._for_drums(kit, band)
            mix = Clip(band, beats)
            if version == 0 or random.random() < 0.55:
                mix = mix.plus(kit.audio, random.uniform(-12, 3))
            speed = log_uniform(random, 0.9, 1.1)
            yield self._heard("rendered", self._on_stage(mix.cut(random.uniform(0, 3), SONG_SECONDS)), speed)

    def _sketches(self) -> Iterator[Example]:
        random = self.random
        for _ in range(3):
            groove = notation.grid(random, log_uniform(random, 70, 190), DRUM_SECONDS, 4, 0.3)
            yield self._for_drums(self._groove(groove, DRUM_SECONDS), None)
        solo = notation.read(self.grooves[random.integers(len(self.grooves))])
        beats = notation.grid(random, solo.bpm, 24, 4, 0.3)
        strokes = notation.timed(notation.looped(solo, len(beats), random), beats, random, 0)
        machines = [sketches.machine(random, self.samples, 28) for _ in range(2)]
        others = [sketches.metronome(random, 20), sketches.beatless(random, 14)]
        for clip in [replace(Kit(random, self.samples).play(strokes, 24), beats=beats), *machines, *others]:
            yield self._heard("sketched", self._on_stage(clip, 0.5), 1)
        for clip in [*machines, others[1]]:
            yield self._heard("drums", stage.staged(random, clip.cut(0, DRUM_SECONDS), 0.3), 1)

    def _groove(self, beats: Table, seconds: float) -> Clip:
        take = notation.read(self.grooves[self.random.integers(len(self.grooves))])
        strokes = notation.timed(notation.looped(take, len(beats), self.random), beats, self.random, 0)
        return Kit(self.random, self.samples).play(strokes, seconds)

    def _on_stage(self, clip: Clip, harshness: float = 1) -> Clip:
        clip, previous = replace(clip, audio=unit(clip.audio)), self.previous
        self.previous = clip
        if previous and self.random.random() < 0.15:
            ending = previous.cut(max(0, previous.seconds - 10), previous.seconds)
            clip = ending.then(clip, self.random.choice([0, self.random.uniform(0, 5)]))
        return stage.staged(self.random, clip, harshness)

    def _for_drums(self, kit: Clip, band: Audio | None) -> Example:
        random = self.random
        start = random.uniform(0, kit.seconds - DRUM_SECONDS)
        clip = kit.cut(start, start + DRUM_SECONDS)
        if random.random() < 0.7:
            clip = replace(clip, audio=stage.in_room(random, clip.audio, random.uniform(-20, -2)))
        if band is not None and random.random() < 0.9:
            clip = clip.plus(stage.equalised(random, band[int(start * RATE) :], 8), random.uniform(-9, 8))
        if random.random() < 0.45:
            backdrop = self.backdrops[random.integers(len(self.backdrops))]
            clip = clip.plus(backdrop[random.integers(len(backdrop) // 2) :], random.uniform(-14, 2))
        clip = stage.staged(random, clip, 0.4)
        if random.random() < 0.5:
            clip = replace(clip, audio=stage.coded(random, clip.audio))
        return self._heard("drums", clip, 1)

    def _heard(self, kind: str, clip: Clip, speed: float) -> Example:
        # Told another sample rate, the engine hears the clip faster and higher, as from a DJ's pitch control.
        rate = round(RATE * speed / 100) * 100
        audio = unit(clip.audio) * np.float32(gain(self.random.uniform(-45, -12)))
        if kind == "drums":
            return Example(kind, self.ear.hear(audio, rate, QUICK_BANDS), clip.hits)
        return Example(kind, self.ear.hear(audio, rate, FINE_BANDS), clip.beats * np.array([RATE / rate, 1, 1]))


def _make_shard(corpus: Path, work: Path, jar: Path, shard: int) -> None:
    path = work / f"shard-{shard}.pickle"
    if not path.exists():
        maker = Maker(corpus, work, jar, shard)
        path.with_suffix(".part").write_bytes(pickle.dumps(list(maker.examples())))
        path.with_suffix(".part").rename(path)
        print(f"Made {path.name}", flush=True)


def make(corpus: Path, work: Path, jar: Path, workers: int) -> None:
    for archive in corpus.glob("*.tar.xz"):
        if not (work / archive.name.removesuffix(".tar.xz")).exists():
            with tarfile.open(archive) as packed:
                packed.extractall(work, filter="data")
    with Pool(workers) as pool:
        pool.starmap(_make_shard, [(corpus, work, jar, shard) for shard in range(SHARDS)], 1)


def load(work: Path) -> list[Example]:
    return [example for path in sorted(work.glob("shard-*.pickle")) for example in pickle.loads(path.read_bytes())]
