"""Examples for the drum network: kits whose every stroke is known, laid over music that has no drums."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from . import notation, sampler, sketches, stage
from .clip import RATE, Audio, Clip, Table, decode, gain, log_uniform, unit
from .drums import KICK, SNARE, TAMBOURINE, Kit
from .maker import Example, Maker
from .remix import BASS_PROGRAMS

SECONDS = 11
# Where kick, snare and hat are heard best.
RANGES = (("lowpass", 110), ("highpass", 1000), ("highpass", 6000))


def _audible(hits: Table, drums: Audio, backing: Audio) -> Table:
    """With no velocity for the strokes that the backing drowns, which would only teach the network to guess."""
    hits = hits.copy()
    for drum, (kind, hertz) in enumerate(RANGES):
        own, other = (stage.filtered(audio, kind, hertz, 4) for audio in (drums, backing))
        for hit in np.flatnonzero(hits[:, 1] == drum):
            attack = slice(int(hits[hit, 0] * RATE), int((hits[hit, 0] + 0.03) * RATE))
            hits[hit, 2] *= own[attack] @ own[attack] > 0.5 * other[attack] @ other[attack]
    return hits


class DrumMaker(Maker):
    def examples(self) -> Iterator[Example]:
        random = self.random
        # Played backwards, any music has real voices and guitars but no drum strokes.
        backdrops = [
            decode(path)[:: 1 if "classical" in path.name else -1]
            for folder in ("gtzan", "guitar", "spcup")
            for path in self.share(self.corpus / folder, "*.opus")
        ]
        for path in self.share(self.work / "midi-songs", "*.mid"):
            song, bpm = self.excerpt(notation.read(path))
            beats = notation.grid(random, bpm * random.uniform(1, 1.2), SECONDS, 4, 0.3)
            band = self._band(song, beats)
            for own in (True, True, False, False):
                notes = self._embellished(song.drums if own else self.groove(len(beats)), len(beats))
                clip = self._recorded(notation.timed(notes, beats, random, random.choice([0, 0.008])))
                drums, backing = unit(clip.audio), np.zeros_like(clip.audio)
                if random.random() < 0.75:
                    amplified = stage.overdriven(random, band) if random.random() < 0.25 else band
                    backing += gain(random.uniform(-8, 8)) * unit(stage.equalised(random, amplified, 10))
                if random.random() < 0.4:
                    backdrop = backdrops[random.integers(len(backdrops))]
                    backdrop = np.resize(backdrop[random.integers(len(backdrop) // 2) :], len(drums))
                    backing += gain(random.uniform(-12, 4)) * unit(backdrop)
                yield self._finished(Clip(drums + backing, hits=_audible(clip.hits, drums, backing)))
        for _ in range(4):
            for clip in (sketches.machine(random, self.samples, 15), sketches.machine(random, self.samples, 15)):
                yield self._finished(clip.cut(0, SECONDS))
            yield self._finished(sketches.beatless(random, SECONDS))

    def _band(self, song: notation.Song, beats: Table) -> Audio:
        # A synthetic or slapped bass cannot be told from a kick, and would teach the network to doubt every kick.
        parts = [(int(self.random.integers(32, 36)) if p in BASS_PROGRAMS else p, volume) for p, volume in song.parts]
        notes = notation.timed(song.notes, beats, self.random, 0.008)
        band = sampler.play(self.random, notes, parts, SECONDS, int(self.random.integers(-3, 4)))
        if self.random.random() < 0.6:
            band = stage.levelled_bass(self.random, band)
        return stage.in_room(self.random, band, self.random.uniform(-18, -3))

    def _embellished(self, notes: Table, beats: int) -> Table:
        """Now and then with the runs of kicks, ghost notes and toms that the takes lack."""
        for note, softest, hardest in ((KICK, 85, 120), (SNARE, 25, 70), (int(self.random.choice([41, 45])), 70, 120)):
            if self.random.random() < 0.14:
                places = np.arange(0, beats, self.random.choice([0.25, 0.5]))
                taken = np.round(4 * notes[notes[:, notation.PITCH] == note, notation.START]) / 4
                places = places[
                    (self.random.random(len(places)) < self.random.uniform(0.3, 1)) & ~np.isin(places, taken)
                ]
                run = [[place, 0.1, note, self.random.integers(softest, hardest), 0] for place in places]
                notes = np.concatenate([notes, np.array(run).reshape(-1, 5)])
        if self.random.random() < 0.12:
            doubled = notes[np.isin(notes[:, notation.PITCH], (SNARE, 40))]
            doubled[:, notation.PITCH] = self.random.choice([TAMBOURINE, 43])
            notes = np.concatenate([notes, doubled])
        return notes

    def _recorded(self, strokes: Table) -> Clip:
        clip = Kit(self.random, self.samples, swaps=0.25).play(strokes, SECONDS)
        if self.random.random() < 0.7:
            clip = replace(clip, audio=stage.in_room(self.random, clip.audio, -log_uniform(self.random, 3, 24)))
        return clip

    def _finished(self, clip: Clip) -> Example:
        clip = stage.staged(self.random, clip, 0.25)
        if self.random.random() < 0.4:
            clip = replace(clip, audio=stage.coded(self.random, clip.audio))
        return self.heard("drums", clip)
