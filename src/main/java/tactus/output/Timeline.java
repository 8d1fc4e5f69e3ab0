package tactus.output;

import java.util.Arrays;

/**
 * Maps audio frames to {@link System#nanoTime} deadlines. Audio arrives in uneven blocks; the deadlines run evenly, just
 * late enough that a block's first frame is seldom overdue when the block arrives, so events keep their spacing instead
 * of bunching at block edges. It follows the audio clock's drift and never reads the wall clock. Audio thread only;
 * never allocates.
 */
public final class Timeline {
    /** Longer than the bursts in which any usable device delivers its audio. */
    private static final long WINDOW_NANOS = 100_000_000;

    /** The median of this many windows' worst arrivals ignores a stall, and still sees a regular burst. */
    private static final int WINDOWS = 9;

    /** Time for the engine to work through a block before its first event is due. */
    private static final double HEADROOM_NANOS = 500_000;

    /** An error is taken up over about this long, so that the arrivals' jitter does not reach the ticks. */
    private static final double SETTLE_SECONDS = 1;

    /** The most that a gap between deadlines is stretched or squeezed: 0.2 ms in a tick at 120 BPM. */
    private static final double MAX_SLEW = 0.01;

    /** An error this large is a break in the audio, not drift, and is jumped over. */
    private static final double JUMP_NANOS = 40_000_000;

    private final int sampleRate;
    private final double nanosPerFrame;
    private final double[] worstByWindow = new double[WINDOWS];
    private final double[] sorted = new double[WINDOWS];

    private boolean started;
    private long epochNanos;
    private long windowEndNanos;
    private int window;
    private long blockFrame;
    private long nextFrame;

    // A lag is how long after the epoch frame 0 would have come, judged from a later frame.
    private double windowWorstLag;
    private double windowBestLag;
    private double targetLag;
    private double lag;

    public Timeline(int sampleRate) {
        this.sampleRate = sampleRate;
        this.nanosPerFrame = 1e9 / sampleRate;
    }

    /** Any thread. */
    public int sampleRate() {
        return sampleRate;
    }

    /** When an event at this frame of the current block should leave. */
    public long nanosAt(long frame) {
        return epochNanos + (long) (frame * nanosPerFrame + lag + HEADROOM_NANOS);
    }

    /** The first frame of the current block. */
    public long blockFrame() {
        return blockFrame;
    }

    /** Notes that a block has arrived. The host calls this before the engine processes it. */
    public void arrive(long firstFrame, int frames, long nowNanos) {
        if (!started) {
            started = true;
            epochNanos = nowNanos - (long) (firstFrame * nanosPerFrame);
            beginWindow(nowNanos);
        }
        double arrivalLag = (nowNanos - epochNanos) - firstFrame * nanosPerFrame;
        if (firstFrame != nextFrame && Math.abs(arrivalLag - lag) > JUMP_NANOS) {
            // Frames were skipped, so the arrivals before them say nothing about these.
            Arrays.fill(worstByWindow, arrivalLag);
            targetLag = arrivalLag;
            lag = arrivalLag;
            beginWindow(nowNanos);
        }
        blockFrame = firstFrame;
        nextFrame = firstFrame + frames;
        windowWorstLag = Math.max(windowWorstLag, arrivalLag);
        windowBestLag = Math.min(windowBestLag, arrivalLag);
        if (nowNanos - windowEndNanos >= 0) {
            endWindow();
            beginWindow(nowNanos);
        }
        double blockNanos = frames * nanosPerFrame;
        double pull = (targetLag - lag) * Math.min(1, blockNanos / (SETTLE_SECONDS * 1e9));
        lag += Math.max(-MAX_SLEW * blockNanos, Math.min(MAX_SLEW * blockNanos, pull));
    }

    private void beginWindow(long nowNanos) {
        windowEndNanos = nowNanos + WINDOW_NANOS;
        windowWorstLag = Double.NEGATIVE_INFINITY;
        windowBestLag = Double.POSITIVE_INFINITY;
    }

    private void endWindow() {
        boolean steady = windowWorstLag - windowBestLag < JUMP_NANOS;
        boolean repeated = Math.abs(windowWorstLag - worstByWindow[window]) < JUMP_NANOS;
        if (steady && repeated && Math.abs(windowWorstLag - lag) > JUMP_NANOS) {
            // The audio paused or leapt, and has settled: there is no need to wait for the median to agree.
            Arrays.fill(worstByWindow, windowWorstLag);
        }
        window = (window + 1) % WINDOWS;
        worstByWindow[window] = windowWorstLag;
        System.arraycopy(worstByWindow, 0, sorted, 0, WINDOWS);
        Arrays.sort(sorted);
        targetLag = sorted[WINDOWS / 2];
        if (Math.abs(targetLag - lag) > JUMP_NANOS) {
            lag = targetLag;
        }
    }
}
