"""The audio that has no labels, in folders KIND/TAG, and the share of it that is kept out of training."""

import subprocess
import zlib
from pathlib import Path

import numpy as np
import soundfile
from scipy import signal

from .clip import RATE, RAW, Audio, decode, ffmpeg


def _hash(name: str) -> int:
    return zlib.crc32(name.encode())


def music(pool: Path) -> list[Path]:
    return sorted(pool.glob("music/*/*"))


def no_music(pool: Path, held_out: bool = False) -> list[Path]:
    """Held out are ESC-10's fifth fold, half of the broadcast speech and a fifth of the rest. A clock has a beat."""

    def is_held_out(name: str) -> bool:
        if name.startswith("esc10"):
            return name.startswith("esc10_5")
        return _hash(name) % (2 if name.startswith("speech") else 5) == 0

    paths = sorted(path for path in pool.glob("no-music/*/*") if path.parent.name != "clock_tick")
    return [path for path in paths if is_held_out(path.stem) == held_out]


def is_held_out_kit(kit: str) -> bool:
    """A sixth of the drum machines. The 808 cannot be one, since the corpus and the sound fonts have it too."""
    return _hash(kit) % 6 == 0 and "808" not in kit


def middle(path: Path, seconds: float) -> tuple[Audio, int]:
    """At most so much from the middle of a file, in mono, and its sample rate."""
    try:
        with soundfile.SoundFile(path) as file:
            frames = int(seconds * file.samplerate)
            file.seek(max(0, file.frames - frames) // 2)
            channels = file.read(frames, "float32", always_2d=True)
            return channels[:, 0] + channels[:, -1], file.samplerate
    except soundfile.LibsndfileError:
        try:
            audio = decode(path)
        except subprocess.CalledProcessError:
            print(f"Left out {path}, which is damaged")
            audio = np.zeros(1, np.float32)
        return audio[max(0, len(audio) - int(seconds * RATE)) // 2 :][: int(seconds * RATE)], RATE


def excerpt(path: Path, seconds: float) -> Audio:
    """The same at the trainer's own rate."""
    audio, rate = middle(path, seconds)
    return np.asarray(signal.resample_poly(audio, RATE, rate), np.float32)


def opening(path: Path, seconds: float) -> Audio:
    """The start of a file, at the trainer's own rate."""
    return np.frombuffer(ffmpeg("-i", str(path), "-t", str(seconds), *RAW), np.float32)
