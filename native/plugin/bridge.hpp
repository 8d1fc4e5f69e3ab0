#pragma once

#include <chrono>

#include "midi_gate.hpp"
#include "supervisor.hpp"

namespace tactus {

/** What the host says about a block. */
struct HostBlock {
    const float* left;
    const float* right;
    uint32_t frames;
    uint32_t sampleRate;
    bool offline;
    bool playing;
    TransportNumbers transport{};
    /** Whether the transport is as late as the audio that the plugin has delayed. */
    bool transportIsLate = false;
};

/**
 * Sends the host's audio to the engine and its MIDI back. Audio thread only. In playback it never allocates or locks,
 * and waits at most a quarter of the block; in a bounce it waits for as long as the engine takes.
 */
class Bridge {
public:
    Bridge(Supervisor& supervisor, MidiOut& out) : supervisor(supervisor), gate(out) {}

    /** The host has begun processing, for the first time or after a break. */
    void resume() noexcept { resumed = true; }

    Readouts process(const HostBlock& host, const Parameters& parameters) noexcept;

private:
    using Clock = std::chrono::steady_clock;

    void beginRunIfDue(const HostBlock& host) noexcept;
    EngineProcess* acquire() noexcept;
    void exchange(EngineProcess& engine, const float* left, const float* right, Clock::time_point deadline) noexcept;
    void awaitAnswers(EngineProcess& engine, Clock::time_point deadline) noexcept;
    void deliver(Ring& ring, uint32_t hostStart) noexcept;
    bool isStale(uint32_t position, uint32_t hostStart) const noexcept;

    Supervisor& supervisor;
    MidiGate gate;
    Block block;
    uint32_t processNumber = 0;
    uint32_t previousFrames = 0;
    uint32_t latestFrame = 0;
    bool resumed = false;
    bool offline = false;
    bool playing = false;
    bool transportIsLate = false;
};

}  // namespace tactus
