package tactus.engine;

/** One listener's link to the engine. Any thread may call it; it neither allocates nor waits. */
public interface Connection {
    /** The largest offset either way. */
    double MAX_OFFSET_SECONDS = 0.5;

    /**
     * Moves this listener's events in time, clamped to {@link #MAX_OFFSET_SECONDS}. A negative offset sends ticks and
     * beats early, for slow gear; hits cannot be early. A positive one delays them all. A change while the clock runs is
     * eased in, so that no tick is lost or bunched.
     */
    void setOffsetSeconds(double seconds);

    /** Stops the transport and starts it on the next downbeat, for a follower that has lost count. */
    void restart();

    /** Ends the link. A block that is being processed may still deliver its events. */
    void close();
}
