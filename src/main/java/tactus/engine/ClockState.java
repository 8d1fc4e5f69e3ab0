package tactus.engine;

/** What the clock is doing. Beats are sent while it is {@link #LOCKED} or {@link #HOLDING}. */
public enum ClockState {
    /** Nothing is heard. */
    SILENT,
    /** There is sound, but no beat has been found in it yet. */
    LISTENING,
    /** The clock follows a beat that it hears. */
    LOCKED,
    /** The beat has gone, as in a breakdown, or the tempo is held: the clock runs on. */
    HOLDING;

    /** Whether beats are being sent. */
    public boolean hasBeat() {
        return this == LOCKED || this == HOLDING;
    }
}
