"""Asks the Java engine what it hears, so that training and listening cannot differ."""

import struct
import subprocess
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .clip import Audio

PROJECT = Path(__file__).resolve().parent.parent
FINE_BANDS, QUICK_BANDS = 72, 26
FRAMES_PER_SECOND, STEPS_PER_SECOND = 50, 250
STEPS_PER_UNIT = 20
Rows = NDArray[np.int8]


class Ear:
    """A running copy of Features.java, which describes the exchange."""

    def __init__(self, jar: Path) -> None:
        command = ["java", "-XX:+UseSerialGC", "-cp", str(jar), str(PROJECT / "training" / "Features.java")]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, pipesize=1 << 20)

    def hear(self, audio: Audio, rate: int, bands: int) -> Rows:
        """The fine or the quick subbands, by instant, measure (shape, contrast) and band."""
        assert self.process.stdin and self.process.stdout
        request = struct.pack(">?ii", bands == FINE_BANDS, rate, len(audio))
        self.process.stdin.write(request + audio.astype(">f4").tobytes())
        self.process.stdin.flush()
        (size,) = struct.unpack(">i", self.process.stdout.read(4))
        return np.frombuffer(self.process.stdout.read(size), np.int8).reshape(-1, 2, bands)


@cache
def ear(jar: Path) -> Ear:
    return Ear(jar)
