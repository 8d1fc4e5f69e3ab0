// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace tactus {

/** One of Tactus's beats, beside the Link session as it stands at that moment. */
struct Observation {
    double bpm;
    bool starts;
    double sessionBpm;
    double sessionBeatsBehind;
    std::size_t peers;
};

struct Correction {
    bool setsTempo = false;
    double bpm = 0;
    bool jumps = false;
};

/** Decides, beat by beat, how to bring a Link session to Tactus's tempo and bar without fighting its other peers. */
class Steering {
public:
    Correction onBeat(const Observation& seen) {
        // Joining a session replaces our tempo with its own, which is nobody's objection.
        const bool joined = seen.peers > peers;
        peers = seen.peers;
        const bool overruled =
            peers > 0 && !joined && leftAtBpm > 0 && std::abs(seen.sessionBpm - leftAtBpm) > SAME_BPM;
        leftAtBpm = seen.sessionBpm;
        if (overruled) {
            beatsToYield = YIELD_BEATS;
        }
        mayJump = mayJump || seen.starts || joined || overruled || peers == 0;
        if (beatsToYield > 0 && peers > 0) {
            beatsToYield--;
            return {};
        }
        Correction correction;
        correction.jumps = mayJump && std::abs(seen.sessionBeatsBehind) > JUMP_BEATS;
        mayJump = false;
        const double behind = correction.jumps ? 0 : seen.sessionBeatsBehind;
        correction.bpm = seen.bpm * (1 + std::clamp(behind / CATCH_UP_BEATS, -MAX_BEND, MAX_BEND));
        correction.setsTempo = std::abs(correction.bpm - seen.sessionBpm) > SAME_BPM;
        if (correction.setsTempo) {
            leftAtBpm = correction.bpm;
        }
        return correction;
    }

private:
    /** Less than any display shows, and more than Link's rounding. */
    static constexpr double SAME_BPM = 0.03;

    /** After someone else sets the tempo, Tactus keeps out for eight bars. */
    static constexpr int YIELD_BEATS = 32;

    /** Bending away a larger error would leave the peers audibly off for bars. */
    static constexpr double JUMP_BEATS = 0.125;

    static constexpr double CATCH_UP_BEATS = 4;

    /** A third of a semitone, for a peer that repitches. */
    static constexpr double MAX_BEND = 0.02;

    std::size_t peers = 0;
    double leftAtBpm = 0;
    int beatsToYield = 0;
    bool mayJump = true;
};

}  // namespace tactus
