"""Runs the VST3 in pedalboard, a JUCE host, and fails if a bit of audio or a saved setting changes."""

import sys

import numpy as np
from pedalboard import load_plugin

plugin = load_plugin(sys.argv[1])
random = np.random.default_rng(1)
for channels, rate, block in [(2, 48000, 512), (1, 44100, 100), (2, 96000, 8192)]:
    audio = random.uniform(-2, 2, (channels, rate)).astype(np.float32)
    audio[:, :3] = [-0.0, 1e-42, 1e30]
    passed = plugin.process(audio, rate, buffer_size=block, reset=False)
    assert passed.tobytes() == audio.tobytes(), f"{channels} channels at {rate} Hz were changed"
assert plugin.reported_latency_samples == 0

plugin.parameters["notes"].raw_value = 0
plugin.process(audio, rate, reset=False)
reopened = load_plugin(sys.argv[1])
reopened.raw_state = plugin.raw_state
assert reopened.parameters["notes"].raw_value == 0
assert reopened.parameters["clock"].raw_value == 1
print("Identical")
