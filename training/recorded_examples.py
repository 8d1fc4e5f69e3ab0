"""Examples for the beat network from real music, with labels and without."""

from collections.abc import Iterator

import numpy as np

from . import effects, features, no_music, pool
from .clip import Clip, no_rows, recording
from .generator import SHARDS, Example, ExampleGenerator

# The kind of each folder's recordings, and how many altered versions are made of each.
RECORDINGS = {
    "gtzan": ("played", 2),
    "spcup": ("played", 2),
    "stepmania": ("charted", 1),
    "osu": ("charted", 1),
    "funkin": ("charted", 0),
    "guitar": ("charted", 1),
}
# So much of each song in the pool is heard, and cut into pieces of about this length to be labelled.
POOL_SECONDS, PIECE_SECONDS, SHORTEST_PIECE_SECONDS = 140, 35, 14


class LabelledMusic(ExampleGenerator):
    def examples(self) -> Iterator[Example]:
        for folder, (kind, versions) in RECORDINGS.items():
            for path in self.share(self.folders.corpus / folder, "*.opus"):
                clip = recording(path)
                yield self.heard(kind, clip)
                for direction in self.random.permutation([-1, 1])[:versions]:
                    speed = np.exp(direction * self.random.uniform(0.06, 0.2))
                    yield self.heard(kind, self._degraded(clip), speed)

    def _degraded(self, clip: Clip) -> Clip:
        if self.random.random() < 0.15:
            other = no_music.any_kind(self.random, self.folders.pool, clip.seconds)
            clip = clip.plus(other.audio, self.random.uniform(-10, 6))
        if self.random.random() < 0.15:
            rooms = sorted(self.folders.pool.glob("rooms/*/*"))
            response = effects.room_response(rooms[self.random.integers(len(rooms))])
            clip = Clip(effects.reverberated(clip.audio, response, self.random.uniform(-8, 4)), clip.beats)
            return effects.degraded(self.random, clip, 0.4)
        return effects.degraded(self.random, clip, 1.2)


class UnlabelledMusic(ExampleGenerator):
    def examples(self) -> Iterator[Example]:
        for path in pool.music(self.folders.pool)[self.shard :: SHARDS]:
            audio, rate = pool.middle(path, POOL_SECONDS)
            if len(audio) > SHORTEST_PIECE_SECONDS * rate:
                rows = features.server().hear(audio, rate, self.bands)
                for piece in np.array_split(rows, max(1, round(len(audio) / rate / PIECE_SECONDS))):
                    yield Example("unlabelled", piece, no_rows())
