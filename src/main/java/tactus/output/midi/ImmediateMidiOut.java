package tactus.output.midi;

import tactus.system.Health;

/** A device that sends each message as it is given. For a {@link ScheduledMidiPort}'s thread, but for its health. */
interface ImmediateMidiOut {
    /** Takes a message as {@link Midi#pack} makes it. */
    void write(int message);

    /** Takes up any new connection, and says whether the far end has missed messages that it needed. */
    boolean hasMissedSome(boolean transportRuns);

    default boolean isReady() {
        return true;
    }

    default Health health() {
        return Health.OK;
    }

    default void close() {}
}
