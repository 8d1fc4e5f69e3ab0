#include "bridge.hpp"

#include <algorithm>

namespace tactus {
namespace {

using namespace layout;

/** A fifth, so that the wait and the wake-up after it stay within a quarter. */
constexpr double WAIT_SHARE_OF_BLOCK = 0.2;

/** A few ticks, and about the most by which a late note still sounds like its drum. */
constexpr double STALE_SECONDS = 0.06;

/** How often a bounce looks to see whether its engine has died. */
constexpr std::chrono::milliseconds BOUNCE_WAIT{100};

/** A new run begins this far on, which makes whatever is left of the old one stale. */
constexpr uint32_t FRAMES_BETWEEN_RUNS = 1U << 24;

}  // namespace

Readouts Bridge::process(const HostBlock& host, const Parameters& parameters) noexcept {
    const std::chrono::duration<double> wait(WAIT_SHARE_OF_BLOCK * host.frames / std::max(1U, host.sampleRate));
    const Clock::time_point deadline = Clock::now() + std::chrono::duration_cast<Clock::duration>(wait);
    latestFrame = 0;
    beginRunIfDue(host);
    block.parameters = parameters;
    const bool bypassed = parameters[BYPASS] != 0;
    gate.allow(!bypassed && parameters[NOTES] != 0, !bypassed && parameters[CLOCK] != 0, 0);

    const uint32_t hostStart = block.position;
    Readouts readouts{0, 0, 0, supervisor.status()};
    if (EngineProcess* engine = acquire()) {
        for (uint32_t done = 0; done < host.frames; done += block.frames) {
            block.position = hostStart + done;
            block.frames = std::min<uint32_t>(host.frames - done, MAX_BLOCK_FRAMES);
            block.transport = host.transport;
            block.transport[TRANSPORT_QUARTERS] += done * host.transport[TRANSPORT_BPM] / 60 / host.sampleRate;
            exchange(*engine, host.left + done, host.right + done, deadline);
            deliver(engine->ring, hostStart);
        }
        const std::optional<uint32_t> oldest = engine->ring.oldestUnanswered();
        if (oldest && isStale(*oldest, hostStart)) {
            gate.stopAll(latestFrame);
        }
        readouts = engine->ring.readouts();
        supervisor.release(engine);
    } else {
        gate.stopAll(0);
        readouts.status = supervisor.status();
    }
    block.position = hostStart + host.frames;
    previousFrames = host.frames;
    return readouts;
}

void Bridge::beginRunIfDue(const HostBlock& host) noexcept {
    // Some hosts idle in offline mode before they roll, so a bounce also begins when the transport does. But a
    // transport that is late starts after the audio has, and beginning then would lose the song's first stroke.
    const bool bounceBegins = host.offline && (resumed || (host.playing && !playing && !host.transportIsLate));
    if (bounceBegins || host.offline != offline || host.sampleRate != block.sampleRate) {
        block.run++;
        block.position += FRAMES_BETWEEN_RUNS;
        gate.stopAll(0);
        gate.restartWanted = false;
    } else if (resumed) {
        gate.stopAll(0);
    }
    block.sampleRate = host.sampleRate;
    resumed = false;
    offline = host.offline;
    playing = host.playing;
    transportIsLate = host.transportIsLate;
}

EngineProcess* Bridge::acquire() noexcept {
    EngineProcess* engine = supervisor.acquire();
    while (engine == nullptr && offline && supervisor.expected()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        engine = supervisor.acquire();
    }
    if (engine != nullptr && engine->number != processNumber) {
        processNumber = engine->number;
        gate.stopAll(0);
        gate.restartWanted = false;
    }
    return engine;
}

void Bridge::exchange(EngineProcess& engine, const float* left, const float* right,
                      Clock::time_point deadline) noexcept {
    engine.bouncing = offline;
    if (offline) {
        awaitAnswers(engine, deadline);
    }
    // An engine that is well behind will not catch up within this block, and waiting would only cost the host.
    const bool worthWaiting = offline || engine.ring.unanswered() <= 1;
    block.flags = (offline ? FLAG_OFFLINE : 0U) | (gate.restartWanted ? FLAG_RESTART_TRANSPORT : 0U) |
                  (playing ? FLAG_PLAYING : 0U) | (transportIsLate ? FLAG_TRANSPORT_IS_LATE : 0U);
    engine.child.await({});
    if (engine.ring.push(block, left, right)) {
        gate.restartWanted = false;
        engine.child.wake();
        if (worthWaiting) {
            awaitAnswers(engine, deadline);
        }
    }
}

void Bridge::awaitAnswers(EngineProcess& engine, Clock::time_point deadline) noexcept {
    while (engine.ring.unanswered() != 0 && !supervisor.withdrawn(engine)) {
        const Clock::duration limit = offline ? BOUNCE_WAIT : deadline - Clock::now();
        if (limit <= Clock::duration::zero()) {
            return;
        }
        engine.child.await(limit);
    }
}

void Bridge::deliver(Ring& ring, uint32_t hostStart) noexcept {
    const auto lastFrame = static_cast<int32_t>(block.position + block.frames - 1 - hostStart);
    for (int count = 0; count < EVENT_SLOTS; count++) {
        const std::optional<Message> message = ring.pop();
        if (!message) {
            return;
        }
        if (isStale(message->position, hostStart)) {
            gate.passStale(*message, latestFrame);
        } else {
            const auto frame = static_cast<int32_t>(message->position - hostStart);
            latestFrame = static_cast<uint32_t>(std::clamp(frame, static_cast<int32_t>(latestFrame), lastFrame));
            gate.pass(*message, latestFrame);
        }
    }
}

/** Whatever missed only the block before this one is still played, however long blocks are. */
bool Bridge::isStale(uint32_t position, uint32_t hostStart) const noexcept {
    const auto lateFrames = static_cast<int32_t>(hostStart - position);
    return lateFrames > std::max<double>(previousFrames, STALE_SECONDS * block.sampleRate);
}

}  // namespace tactus
