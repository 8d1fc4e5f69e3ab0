#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "DistrhoPlugin.hpp"

namespace tactus {

/**
 * Turns an LV2 host's positions into quarter notes, and counts on between them. By the standard, position and tempo
 * both count the metre's own note. Ardour counts the part of a beat in quarters, and the tempo in whatever note its
 * marker names, so the tempo's note is also checked against how the position moves. Audio thread only.
 */
class Lv2Transport {
public:
    struct Position {
        double frame;
        double bar;
        /** NaN if the host tells only of the rest. */
        double barBeat;
        double beatsPerBar;
        double beatUnit;
        /** 0 while the transport is stopped. */
        double beatsPerMinute;
        bool fromArdour;
    };

    /** Takes a position that lies this far into the coming block. */
    void hear(const Position& position, double offsetFrames, double sampleRate) noexcept {
        const bool sameMetre = position.beatUnit == now.denominator && position.beatsPerBar == now.numerator;
        const bool continues = sameMetre && now.tempo != 0 && position.frame == frame + offsetFrames;
        const double counted = now.quarters + quartersIn(offsetFrames, sampleRate);
        double quarters = std::isnan(position.barBeat) ? counted : quartersAt(position, continues, counted);
        const double tempo = position.beatsPerMinute * (position.fromArdour ? 1 : 4 / position.beatUnit);
        if (position.beatUnit != now.denominator) {
            tempoFactor = 1;
        }
        const bool steady = continues && tempo == mark.tempo;
        const double expected = (position.frame - mark.frame) * tempo / 60 / sampleRate;
        if (steady && expected >= CHECKED_QUARTERS && correctTempo((quarters - mark.quarters) / expected)) {
            // Counting is more exact than the host's rounded position.
            quarters = mark.quarters + expected * tempoFactor;
        }
        if (!steady || expected >= CHECKED_QUARTERS) {
            mark = {position.frame, quarters, tempo};
        }
        now.includesLatency = position.fromArdour;
        now.tempo = tempo * tempoFactor;
        now.numerator = position.beatsPerBar;
        now.denominator = position.beatUnit;
        now.quarters = quarters - quartersIn(offsetFrames, sampleRate);
        frame = position.frame - offsetFrames;
    }

    /** Moves on past a block that has been played. */
    void advance(double frames, double sampleRate) noexcept {
        now.quarters += quartersIn(frames, sampleRate);
        frame += frames;
    }

    /** For the coming block's first frame. */
    const DISTRHO::TimePosition::Raw& raw() const noexcept { return now; }

private:
    /** Long against a host's tick, which is 1/1920 of a quarter in Ardour. */
    static constexpr double CHECKED_QUARTERS = 0.02;

    /** From a whole note to a thirty-second, against a quarter. */
    static constexpr double MOST_OCTAVES = 3;
    static constexpr double TOLERANCE_OCTAVES = 0.15;

    /** Where a steady tempo was last checked. */
    struct Mark {
        double frame;
        double quarters;
        double tempo;
    };

    static double quartersAt(const Position& position, bool continues, double counted) noexcept {
        const double beatQuarters = 4 / position.beatUnit;
        if (!position.fromArdour) {
            return (position.bar * position.beatsPerBar + position.barBeat) * beatQuarters;
        }
        const double beat = std::min(std::floor(position.barBeat), position.beatsPerBar - 1);
        const double quarters = (position.bar * position.beatsPerBar + beat) * beatQuarters + position.barBeat - beat;
        // The part of a beat that is longer than a quarter spills into the beat's number, so only counting is sure.
        return continues && beatQuarters > 1 ? quarters + std::round(counted - quarters) : quarters;
    }

    /** Takes how much faster than the tempo the position has moved, and says whether that tells of another note. */
    bool correctTempo(double ratio) noexcept {
        const double octaves = std::round(std::log2(ratio));
        const bool isNote =
            std::abs(octaves) <= MOST_OCTAVES && std::abs(std::log2(ratio) - octaves) < TOLERANCE_OCTAVES;
        return isNote && std::exchange(tempoFactor, std::exp2(octaves)) != std::exp2(octaves);
    }

    double quartersIn(double frames, double sampleRate) const noexcept {
        return frames == 0 ? 0 : frames * now.tempo / 60 / sampleRate;
    }

    DISTRHO::TimePosition::Raw now;
    Mark mark{};
    double frame = 0;
    double tempoFactor = 1;
};

}  // namespace tactus
