"""Examples for the beat network: recordings, rendered songs and sketches, as a stage would deliver them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from . import notation, remix, sampler, sketches, stage
from .clip import Clip, Table, log_uniform, recording, unit
from .drums import Kit
from .maker import Example, Maker

SECONDS = 32
# The kind of each folder's recordings, and how many versions are made: most of the scarce music that people played.
RECORDINGS = {
    "gtzan": ("played", 6),
    "spcup": ("played", 6),
    "stepmania": ("charted", 4),
    "osu": ("charted", 3),
    "funkin": ("charted", 2),
    "guitar": ("charted", 3),
}


class BeatMaker(Maker):
    previous: Clip | None = None

    def examples(self) -> Iterator[Example]:
        for folder, (kind, versions) in RECORDINGS.items():
            for path in self.share(self.corpus / folder, "*.opus"):
                yield from self._from_recording(recording(path), kind, versions)
        for path in self.share(self.work / "midi-songs", "*.mid"):
            yield from self._from_song(*self.excerpt(notation.read(path)))
        yield from self.remixes()
        for _ in range(4):
            for clip in self._sketches():
                yield self.heard("sketched", self._on_stage(clip, 0.5))

    def remixes(self) -> Iterator[Example]:
        for path in self.share(self.work / "midi-songs", "*.mid")[::3]:
            song, _ = self.excerpt(notation.read(path))
            clip = remix.remixed(self.random, song, self.samples, SECONDS).cut(self.random.uniform(0, 3), SECONDS)
            yield self.heard("remixed", self._on_stage(clip, 0.6), log_uniform(self.random, 0.95, 1.05))

    def _from_recording(self, clip: Clip, kind: str, versions: int) -> Iterator[Example]:
        yield self.heard(kind, clip)
        for speed in np.exp(np.linspace(-0.2, 0.2, versions - 1) + self.random.uniform(-0.04, 0.04, versions - 1)):
            version = clip
            if clip.beats[0, 2] == 4 and self.random.random() < 0.15:
                bars = clip.beats[np.argmax(clip.beats[:, 1] == 1) :]
                drums = self._drummed(self.groove(len(bars)), bars, clip.seconds)
                version = clip.plus(drums.audio, self.random.uniform(-10, 2))
            yield self.heard(kind, self._on_stage(version), speed)

    def _from_song(self, song: notation.Song, bpm: float) -> Iterator[Example]:
        random = self.random
        if random.random() < 0.1:
            song = song.as_waltz(int(random.integers(2, 4)))
        if len(song.notes) < 30:
            return
        looseness = random.choice([0, 0, 0.4, 1])
        beats = notation.grid(random, bpm, SECONDS, song.metre, looseness)
        notes = notation.timed(song.notes, beats, random, 0.002 + 0.01 * looseness)
        band = sampler.play(random, notes, song.parts, SECONDS, int(random.integers(-3, 4)))
        band = stage.in_room(random, band, random.uniform(-18, -3))
        for first in (True, False):
            mix = Clip(band, beats)
            if first or random.random() < 0.55:
                strokes = song.drums if first or song.metre == 3 else self.groove(len(beats))
                mix = mix.plus(self._drummed(strokes, beats, SECONDS, 0.006 * looseness).audio, random.uniform(-12, 3))
            mix = self._on_stage(mix.cut(random.uniform(0, 3), SECONDS))
            yield self.heard("rendered", mix, log_uniform(random, 0.9, 1.1))

    def _sketches(self) -> list[Clip]:
        random, take = self.random, self.take()
        beats = notation.grid(random, take.bpm, 24, 4, 0.3)
        solo = self._drummed(notation.looped(take, len(beats), random), beats, 24)
        machines = [sketches.machine(random, self.samples, 28) for _ in range(2)]
        return [solo, *machines, sketches.metronome(random, 20), sketches.beatless(random, 14)]

    def _drummed(self, strokes: Table, beats: Table, seconds: float, jitter_seconds: float = 0) -> Clip:
        kit = Kit(self.random, self.samples)
        return replace(kit.play(notation.timed(strokes, beats, self.random, jitter_seconds), seconds), beats=beats)

    def _on_stage(self, clip: Clip, harshness: float = 1) -> Clip:
        clip, previous = replace(clip, audio=unit(clip.audio)), self.previous
        self.previous = clip
        if previous and self.random.random() < 0.15:
            ending = previous.cut(max(0, previous.seconds - 10), previous.seconds)
            clip = ending.then(clip, self.random.choice([0, self.random.uniform(0, 5)]))
        return stage.staged(self.random, clip, harshness)
