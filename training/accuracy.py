"""Prints the accuracy table of docs/model.md: python -m training.accuracy SHARED, from the project's root."""

import argparse
import json
import shutil
import subprocess
import sys
from collections import defaultdict
from functools import reduce
from pathlib import Path

import numpy as np
from scipy.io import wavfile

from .clip import RATE, Clip, recording, unit
from .effects import filtered, white

WORK = Path("target/accuracy")
# A little under what is reached, so that only a real loss fails the build.
FLOORS = {
    "mixed": {"beat_f": 0.84, "downbeat_f": 0.64},
    "dance": {"beat_f": 0.91, "downbeat_f": 0.71},
    "drums": {"kick_f": 0.95, "snare_f": 0.8, "hat_f": 0.82},
    "mastered": {"kick_f": 0.87, "snare_f": 0.65, "hat_f": 0.78},
}
MOST_HIT_DELAY_MS = 6
AUDIO_SUFFIXES = (".opus", ".wav", ".ogg", ".mp3")
SHOWN = ("beat_f", "downbeat_f", "tempo_acc1", "kick_f", "snare_f", "hat_f", "hit_f", "hit_delay_ms")


def miked(clip: Clip, seed: int) -> Clip:
    """A room as loud as the direct sound, ringing for 0.8 s; a noisy, overdriven microphone of 150 Hz to 7 kHz."""
    random = np.random.default_rng(seed)
    time = np.arange(int(0.8 * RATE)) / RATE
    response = white(random, len(time)) * np.exp(-6.9 * time / 0.8) * (time > 0.01)
    response /= np.linalg.norm(response)
    response[0] = 1
    size = 1 << (len(clip.audio) + len(response)).bit_length()
    wet = np.fft.irfft(np.fft.rfft(clip.audio, size) * np.fft.rfft(response, size))[: len(clip.audio)]
    heard = filtered(filtered(wet.astype(np.float32), "highpass", 150), "lowpass", 7000)
    return Clip(np.tanh(0.3 * Clip(heard).plus(white(random, len(heard)), -30).audio), clip.beats)


def save(clip: Clip, folder: Path, name: str) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    wavfile.write(folder / f"{name}.wav", RATE, 0.1 * unit(clip.audio))
    rows = [f"{time:.4f}\t{place:.0f}" if place else f"{time:.4f}" for time, place, _ in clip.beats]
    (folder / f"{name}.beats").write_text("\n".join(rows) + "\n")


def harder_sets(validate: Path) -> list[Path]:
    for name in ("mixed", "dance"):
        clips = {path.stem: recording(path) for path in sorted((validate / name).glob("*.opus"))}
        for seed, (stem, clip) in enumerate(clips.items()):
            save(miked(clip, seed), WORK / f"{name}-in-a-room", stem)
    excerpts = [clip.cut(15, 45) for clip in clips.values()]
    save(reduce(lambda first, second: first.then(second, 0), excerpts), WORK / "dance-cut-every-30-s", "cuts")
    return [WORK / name for name in ("mixed-in-a-room", "dance-in-a-room", "dance-cut-every-30-s")]


def render(folder: Path, preset: str) -> Path:
    out = WORK / "rendered" / folder.name
    shutil.rmtree(out, ignore_errors=True)
    audio = [str(path) for path in sorted(folder.iterdir()) if path.suffix in AUDIO_SUFFIXES]
    subprocess.run(["./tactus", "render", *audio, "--preset", preset, "--out", out], check=True, capture_output=True)
    return out


def print_false_starts(no_music: Path, preset: str) -> None:
    logs = [path.read_text() for path in render(no_music, preset).glob("*.midi.tsv")]
    print(f"{no_music.name}: a Start in", sum("\tFA" in log for log in logs), "of", len(logs))


def measure(labels: Path, score: Path, preset: str) -> tuple[dict[str, float], list[str]]:
    """The set's scores, and a line for each track."""
    out = render(labels, preset)
    command = [sys.executable, str(score), str(labels), str(out), "--json", "--per-track"]
    *tracks, summary = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    return json.loads(summary), tracks


def print_genres(tracks: list[str]) -> None:
    genres = defaultdict(list)
    for track in tracks:
        name, *pairs = track.split()
        genres[name.rstrip("0123456789._-")].append(dict(pair.split("=") for pair in pairs))
    for genre, rows in genres.items():
        columns = {key: [float(row[key]) for row in rows if key in row] for key in SHOWN[:2]}
        means = {key: np.mean(values) for key, values in columns.items() if values}
        print(f"  {genre} ({len(rows)})", *(f"{key}={value:.2f}" for key, value in means.items()))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path, help="the folder that holds corpus/validate and tools")
    parser.add_argument("--preset", default="default")
    parser.add_argument("--guard", action="store_true", help="only the sets with floors; fail if one has got worse")
    parser.add_argument("--held-out", type=Path, help="also the sets that training.held_out wrote to this folder")
    options = parser.parse_args()

    validate, faults = options.shared / "corpus/validate", []
    subprocess.run([options.shared / "tools/master", validate / "drums", WORK / "mastered"], check=True)
    sets = [(WORK if name == "mastered" else validate) / name for name in FLOORS]
    sets += [] if options.guard else harder_sets(validate)
    if options.held_out:
        sets.append(options.held_out / "electronic")
        print_false_starts(options.held_out / "no-music", options.preset)
    for labels in sets:
        scores, tracks = measure(labels, options.shared / "tools/score", options.preset)
        print(labels.name, *(f"{key}={scores[key]:.3f}" for key in SHOWN if key in scores), flush=True)
        if labels.name == "mixed":
            print_genres(tracks)
        floors = FLOORS.get(labels.name, {})
        faults += [f"{labels.name} {key} is under {floor}" for key, floor in floors.items() if scores[key] < floor]
        if labels.name == "drums" and scores["hit_delay_ms"] > MOST_HIT_DELAY_MS:
            faults.append(f"hits are more than {MOST_HIT_DELAY_MS} ms late")
    print(*faults, sep="\n", file=sys.stderr)
    return 1 if options.guard and faults else 0


if __name__ == "__main__":
    sys.exit(main())
