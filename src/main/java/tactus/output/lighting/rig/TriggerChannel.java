package tactus.output.lighting.rig;

import java.util.List;
import tactus.engine.Band;
import tactus.output.lighting.cue.CueSource;
import tactus.text.Section;

/**
 * A DMX channel for a console to listen to. It pulses when its source fires, or follows the source's level.
 *
 * @param source what drives it
 * @param universe counted from 1
 * @param channel from 1
 * @param value its level when it is on
 * @param pulseNanos how long a pulse lasts
 * @param velocity whether a softer hit gives a lower level
 */
record TriggerChannel(CueSource source, int universe, int channel, int value, long pulseNanos, boolean velocity) {
    /** Two frames of DMX, so that a console sees it, and shorter than a sixteenth note at any tempo. */
    private static final int PULSE_MILLIS = 50;

    /** The first channel, which stays at 0. */
    static final TriggerChannel UNLIT = new TriggerChannel(CueSource.MUSIC, 1, 1, 0, 0, false);

    /** A pulse at full on a channel of the first universe. */
    static TriggerChannel of(CueSource source, int channel) {
        return new TriggerChannel(source, 1, channel, 255, PULSE_MILLIS * 1_000_000L, false);
    }

    /** Reads one {@code [[trigger]]} table. */
    static TriggerChannel read(Section section, List<Band> bands, Patch patch) {
        TriggerChannel trigger = new TriggerChannel(
                Look.readSource(section, bands),
                Patch.readUniverse(section),
                section.integer("channel", 1, Rig.SLOTS),
                section.integer("value", 1, 255, 255),
                (long) (section.number("pulse_ms", 10, 10_000, PULSE_MILLIS) * 1e6),
                section.flag("velocity", false));
        patch.claim(section, "channel", "A trigger", trigger.universe, trigger.channel, 1);
        return trigger;
    }
}
