package tactus.engine;

import org.jspecify.annotations.Nullable;

/** The beat engine's signatures; its body lands next. */
@SuppressWarnings("DoNotCallSuggester")
public final class Engine {
    /** The time between two calls of {@link EngineListener#onStep}. */
    public static final double STEP_SECONDS = 0.004;

    public static final int TICKS_PER_BEAT = 24;
    public static final int MIN_SAMPLE_RATE = 8_000;
    public static final int MAX_SAMPLE_RATE = 384_000;
    public static final int MAX_CHANNELS = 64;

    /** Throws IllegalArgumentException, with a message fit for a user, for a rate or channel count past the limits. */
    public Engine(int sampleRate, int channels, EngineSettings settings) {}

    /** Adds a listener, at any time, from any thread but the audio thread. One that joins a running clock gets onState at once and onStart on the next downbeat. */
    public Connection connect(EngineListener listener, double offsetSeconds) {
        throw new UnsupportedOperationException();
    }

    /** Audio thread: takes any number of frames, interleaved from {@code samples[offset]}. Does not change them. */
    public void process(float[] samples, int offset, int frames) {}

    /** Audio thread: says that frames were lost, as in an overrun. The clock keeps its phase, events in the gap are dropped, and the transport restarts on a downbeat if ticks were lost. */
    public void skip(long frames) {}

    /** Audio thread: the frames processed or skipped so far. */
    public long position() {
        return 0;
    }

    /** Any thread, no allocation: takes effect at the next step, without stopping the clock. */
    public void apply(EngineSettings settings) {}

    /** Any thread: the settings last applied. */
    public EngineSettings settings() {
        return EngineSettings.DEFAULT;
    }

    /** Any thread, the audio thread too, no allocation: takes effect at the next step. False if the queue is full. */
    public boolean control(Control control) {
        return false;
    }

    /** Any thread: replaces the engine's own hit detector, or brings it back with null. */
    public void useHitDetector(@Nullable HitDetector detector) {}
}
