"""Recorded drums, from the corpus, the pool and Debian's Hydrogen kits, sorted by what they are."""

import re
from collections import defaultdict
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import soundfile
from scipy import signal

from .clip import RATE, Audio
from .pool import is_held_out_kit

HYDROGEN = Path("/usr/share/hydrogen/data/drumkits")
# The first pattern that a name matches gives its kind. Rolls, effects and unnamed samples have none.
KINDS = {
    "": r"roll|flink|choke|side o?hh|sample:|cajon",
    "stick": r"stick|rim click|clave|woodblock|snaps",
    "clap": r"clap",
    "kick": r"kick|bass ?drum",
    "snare": r"snare",
    "shaker": r"tambourine|shaker|maraca|_tb|-sh_",
    "open hat": r"(hat|hh).*(op|swish|free)|open.*(hat|hh)",
    "hat": r"hat|hh",
    "ride": r"ride|paiste bell|^bell|-rd_",
    "crash": r"crash|splash|china|cymbal|-cy8|-cr_",
    "tom": r"tom|mic_t|[-_][hml]t[_0-9]",
    "hand drum": r"conga|bongo|djembe|[hml]c8",
    "bell": r"bell|agogo",
}
# One drum's strokes, from the softest to the hardest.
Layers = list[Audio]
# By kind, and then by kit.
Library = dict[str, dict[str, list[Layers]]]


def trimmed(sample: Audio) -> Audio:
    """From its attack, at a peak of 1, and at most 1.5 s long."""
    peak = np.abs(sample).max() + np.float32(1e-9)
    return np.asarray(sample[max(0, int(np.argmax(np.abs(sample) > 0.06 * peak)) - 16) :][: RATE * 3 // 2] / peak)


def _read(path: Path) -> Audio:
    audio, rate = soundfile.read(path, frames=4 * RATE, dtype="float32", always_2d=True)
    return trimmed(signal.resample_poly(audio.mean(1), RATE, rate))


def _kind(name: str) -> str:
    return next((kind for kind, pattern in KINDS.items() if re.search(pattern, name.lower())), "")


@cache
def studio_kits(one_shots: Path) -> Library:
    """Mostly acoustic drums, many with several layers."""
    found: Library = defaultdict(lambda: defaultdict(list))
    for path in sorted(one_shots.glob("*/*.flac")):
        if kind := _kind(path.stem) if path.parent.name == "other" or "clap_" in path.name else path.parent.name:
            found[kind][path.name.split("--")[0]].append([_read(path)])
    for listing in sorted(HYDROGEN.glob("*/drumkit.xml")):
        for instrument in ElementTree.parse(listing).iterfind(".//{*}instrument"):
            layers = sorted(instrument.iterfind(".//{*}layer"), key=lambda layer: float(layer.findtext("{*}min", "0")))
            paths = [listing.parent / layer.findtext("{*}filename", "") for layer in layers or [instrument]]
            if (kind := _kind(instrument.findtext("{*}name", ""))) and all(path.is_file() for path in paths):
                found[kind][listing.parent.name].append([_read(path) for path in paths])
    return found


@cache
def drum_machines(pool: Path, held_out: bool = False) -> Library:
    found: Library = defaultdict(lambda: defaultdict(list))
    for path in sorted(pool.glob("one-shots/*/*")):
        kit, kind = path.name.split("_")[0], _kind(path.parent.name.replace("rim", "stick"))
        if kind and is_held_out_kit(kit) == held_out:
            found[kind][kit].append([_read(path)])
    return found
