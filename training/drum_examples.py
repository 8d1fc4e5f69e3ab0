"""Examples for the drum network: drums whose every stroke is known, mixed and mastered with music that has none."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from . import effects, electronic, no_music, notation, pool, sampler, stems, synthetic
from .clip import RATE, Audio, Clip, Table, gain, log_uniform, unit
from .drums import CLAP, DRUM_OF_NOTE, HAT, KICK, SAME_AS, SNARE, TAMBOURINE, ClappingKit, Kit
from .features import QUICK_BANDS
from .generator import SHARDS, Example, ExampleGenerator
from .remix import BASS_PROGRAMS
from .samples import Library

SECONDS = 11
# Where kick, snare and hat are heard best, and the least share of the backing's energy that they need there.
RANGES = (("lowpass", 110, 0.4), ("highpass", 1000, 0.2), ("highpass", 6000, 0.25))


def _audible(hits: Table, drums: Audio, backing: Audio) -> Table:
    """With no velocity for the strokes that the backing drowns, which would only teach the network to guess."""
    hits, length = hits.copy(), int(0.03 * RATE)
    hertz = np.fft.rfftfreq(length, 1 / RATE)
    for hit in hits[hits[:, 0] * RATE < len(drums) - length].tolist():
        kind, edge, least = RANGES[int(hit[1])]
        attacks = np.stack([audio[int(hit[0] * RATE) :][:length] for audio in (drums, backing)])
        own, other = (np.abs(np.fft.rfft(attacks)) ** 2) @ ((hertz < edge) == (kind == "lowpass"))
        hits[(hits[:, 0] == hit[0]) & (hits[:, 1] == hit[1]), 2] *= own > least * other
    return hits


class DrumMixes(ExampleGenerator):
    """An example of the kind "stems" says nothing of hats."""

    bands = QUICK_BANDS

    def examples(self) -> Iterator[Example]:
        random = self.random
        for path in self.share(self.folders.work / "midi-songs", "*.mid")[::3]:
            song, bpm = self.excerpt(notation.read(path))
            beats = notation.grid(random, bpm * random.uniform(1, 1.25), SECONDS, 4, 0.3)
            band = self._band(song, beats)
            for own in (True, True, False, False, False, False):
                notes = self._embellished(song.drums if own else self.groove(len(beats)), len(beats))
                drums = self._recorded(notation.timed(notes, beats, random, random.choice([0, 0.008])))
                yield self._finished("played", self._mixed(drums, self._backing(band)))
            drums = self._recorded(self._pattern(electronic.STYLES["metal"]))
            yield self._finished("played", self._mixed(drums, self._real_band()))
            for _ in range(4):
                yield self._finished("programmed", self.programmed(self.library(0.8), band))
            for _ in range(2):
                drums, own_band = stems.drums_and_band(random, self.folders.pool, SECONDS)
                backing = unit(own_band) if random.random() < 0.6 else self._backing(band)
                yield self._finished("stems", self._mixed(drums, backing))
            yield self._finished("no drums", Clip(self._backing(band, 0)))
        for _ in range(5):
            yield self._finished("programmed", synthetic.machine(random, self.library(), 15).cut(0, SECONDS))
        for _ in range(12):
            yield self._finished("no drums", no_music.any_kind(random, self.folders.pool, SECONDS))
        for _ in range(2):
            yield self._finished("no drums", synthetic.beatless(random, SECONDS))

    def programmed(self, library: Library, band: Audio | None = None, synthetic_odds: float = 0.15) -> Clip:
        """A drum machine in a dance style, over a bass line and often over more."""
        random = self.random
        style = electronic.STYLES[str(random.choice([name for name in electronic.STYLES if name != "metal"]))]
        beats = notation.grid(random, random.uniform(*style.bpms), SECONDS, 4, 0)
        notes = electronic.drum_notes(random, style, len(beats))
        kit = Kit(random, library, synthetic_odds, 0.05, sequenced=True)
        drums = kit.play(notation.timed(notes, beats, random, 0), SECONDS)
        if random.random() < 0.3:
            drums = replace(drums, audio=effects.in_room(random, drums.audio, random.uniform(-24, -8)))
        backing = electronic.synthesisers(random, style, notes, beats, SECONDS)
        if random.random() < 0.5:
            more = self._backing(band, 0) if band is not None else self._backdrop()
            backing = unit(backing) + gain(random.uniform(-10, 2)) * unit(more)
        return self._mixed(drums, backing * (random.random() < 0.9), 5)

    def _pattern(self, style: electronic.Style) -> Table:
        beats = notation.grid(self.random, self.random.uniform(*style.bpms), SECONDS, 4, 0.3)
        return notation.timed(electronic.drum_notes(self.random, style, len(beats)), beats, self.random, 0.004)

    @cached_property
    def _records(self) -> list[Audio]:
        """Played backwards, any music has real voices and instruments but no drum strokes."""
        classical = self.share(self.folders.pool, "music/classical/*") + self.share(
            self.folders.corpus, "*/*classical*.opus"
        )
        others = pool.music(self.folders.pool)[self.shard :: SHARDS][::12]
        return [pool.excerpt(path, 16) for path in classical] + [pool.excerpt(path, 16)[::-1] for path in others]

    def _backdrop(self) -> Audio:
        record = self._records[self.random.integers(len(self._records))]
        return unit(np.resize(record[self.random.integers(1 + len(record) // 4) :], SECONDS * RATE))

    def _real_band(self) -> Audio:
        return unit(stems.band(self.random, self.folders.pool, SECONDS))

    def _backing(self, band: Audio, silent_odds: float = 0.12) -> Audio:
        random, choice = self.random, self.random.random()
        if choice < 0.4:
            backing = unit(effects.overdriven(random, band) if random.random() < 0.35 else band)
        else:
            backing = self._real_band() if choice < 0.8 else self._backdrop()
        if random.random() < 0.25:
            backing = backing + gain(random.uniform(-12, 2)) * self._backdrop()
        if random.random() < 0.15:
            backing = backing + gain(random.uniform(-8, 3)) * no_music.talk(random, self.folders.pool, SECONDS)
        return effects.equalised(random, backing, 10) * (random.random() >= silent_odds)

    def _mixed(self, drums: Clip, backing: Audio, loudest_backing_decibels: float = 10) -> Clip:
        audio = unit(effects.mastered(self.random, drums.audio) if self.random.random() < 0.3 else drums.audio)
        backing = unit(backing) * np.float32(gain(self.random.uniform(-7, loudest_backing_decibels)))
        return Clip(audio + backing, hits=_audible(drums.hits, audio, backing))

    def _band(self, song: notation.Song, beats: Table) -> Audio:
        # A sound font's synthetic or slapped bass has a kick's thump, and would teach the network to doubt every kick.
        parts = [(int(self.random.integers(32, 36)) if p in BASS_PROGRAMS else p, volume) for p, volume in song.parts]
        notes = notation.timed(song.notes, beats, self.random, 0.008)
        band = sampler.play(self.random, notes, parts, SECONDS, int(self.random.integers(-3, 4)))
        if self.random.random() < 0.6:
            band = effects.levelled_bass(self.random, band)
        return effects.in_room(self.random, band, self.random.uniform(-18, -3))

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
        clip = Kit(self.random, self.library(), synthetic=0.08, swaps=0.22).play(strokes, SECONDS)
        if self.random.random() < 0.7:
            clip = replace(clip, audio=effects.in_room(self.random, clip.audio, -log_uniform(self.random, 3, 24)))
        return clip

    def _finished(self, kind: str, clip: Clip) -> Example:
        if self.random.random() < 0.55:
            clip = replace(clip, audio=effects.mastered(self.random, clip.audio))
        clip = effects.degraded(self.random, clip, 0.2)
        if self.random.random() < 0.07:
            clip = replace(clip, audio=effects.coded(self.random, clip.audio))
        return self.heard(kind, clip)


class BareDrums(DrumMixes):
    """What DrumMixes lacks: claps on kicks, kits hardly mixed, lone drums, and first strokes out of silence."""

    def examples(self) -> Iterator[Example]:
        random = self.random
        for _ in range(22):
            style = electronic.STYLES[str(random.choice(["house", "techno", "trance"]))]
            beats = notation.grid(random, random.uniform(*style.bpms), SECONDS, 4, 0)
            notes = electronic.drum_notes(random, style, len(beats))
            notes = notes[notes[:, notation.PITCH] != CLAP]
            notes[notes[:, notation.PITCH] == SNARE, notation.PITCH] = CLAP
            kit: Kit = ClappingKit(random, self.library(0.6), sequenced=True)
            drums = kit.play(notation.timed(notes, beats, random, 0), SECONDS)
            if random.random() < 0.5:
                drums = self._mixed(drums, electronic.synthesisers(random, style, notes, beats, SECONDS), 2)
            yield self._finished("programmed", drums)
        for _ in range(30):
            beats = notation.grid(random, random.uniform(80, 170), SECONDS, 4, 0.3)
            notes = self._embellished(self.groove(len(beats)), len(beats))
            kit = Kit(random, self.library(0.1), synthetic=0, swaps=0.3)
            drums = kit.play(notation.timed(notes, beats, random, 0), SECONDS)
            drums = replace(drums, audio=effects.in_room(random, drums.audio, -log_uniform(random, 5, 24)))
            if random.random() < 0.5:
                drums = self._mixed(drums, self._real_band(), 3)
            yield self.heard("played", drums)
        for _ in range(12):
            beats = notation.grid(random, random.uniform(80, 170), SECONDS, 4, 0.3)
            notes = electronic.drum_notes(random, electronic.STYLES["hip-hop"], len(beats))
            notes = self.groove(len(beats)) if random.random() < 0.6 else notes
            drums_struck = [DRUM_OF_NOTE.get(SAME_AS.get(pitch, pitch), -1) for pitch in notes[:, notation.PITCH]]
            notes = notes[np.equal(drums_struck, random.choice([0, 1, 2, 2]))]
            yield self.heard("played", Kit(random, self.library()).play(notation.timed(notes, beats, random, 0), 6))
        for _ in range(30):
            times = np.cumsum(random.uniform(0.1, 1.2, 8))
            strokes = np.array([[time, 0.1, random.choice([KICK, SNARE, SNARE, HAT]), 110, 0] for time in times])
            yield self.heard("played", Kit(random, self.library(), synthetic=0.5).play(strokes, 3))
