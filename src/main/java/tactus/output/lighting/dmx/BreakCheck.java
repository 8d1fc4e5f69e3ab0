package tactus.output.lighting.dmx;

import tactus.system.Health;

/** Judges a serial port's driver by the breaks that it sends. One thread only; never allocates. */
final class BreakCheck {
    /** A break that takes this long leaves too few frames for a show. */
    private static final long SLOW_NANOS = 100_000_000;

    /** Fewer in a row may be a stall of the computer's. */
    private static final int SLOW_BREAKS = 3;

    private static final Health NO_BREAK = Health.failing("its driver cannot send the break that DMX needs");

    private int slowBreaks;

    /** Takes whether the driver accepted the latest break, and how long it took over it. */
    Health after(boolean accepted, long nanos) {
        slowBreaks = nanos > SLOW_NANOS ? slowBreaks + 1 : 0;
        return accepted && slowBreaks < SLOW_BREAKS ? Health.OK : NO_BREAK;
    }
}
