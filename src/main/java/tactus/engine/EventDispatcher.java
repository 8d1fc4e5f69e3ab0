package tactus.engine;

import java.util.concurrent.atomic.AtomicBoolean;
import tactus.engine.tracking.BeatClock;

/** Delivers the engine's events to one listener, in order and at that listener's offset. Never allocates. */
final class EventDispatcher implements Connection {
    /** More than every band can fire within the longest offset. */
    private static final int MOST_WAITING_HITS = 256;

    private final EngineListener listener;
    private final int sampleRate;
    private final Transport transport;
    private final HostFollower follower;
    private final AtomicBoolean restartIsWanted = new AtomicBoolean();
    private volatile double offsetSeconds;
    private volatile boolean closed;

    private final long[] hitFrames = new long[MOST_WAITING_HITS];
    private final int[] hitBands = new int[MOST_WAITING_HITS];
    private final int[] hitVelocities = new int[MOST_WAITING_HITS];
    private int firstHit;
    private int waitingHits;
    private double latencySeconds;
    private ClockState state = ClockState.SILENT;

    EventDispatcher(EngineListener listener, BeatClock clock, HostTempoMap tempoMap, int sampleRate) {
        this.listener = listener;
        this.sampleRate = sampleRate;
        transport = new Transport(listener, clock, sampleRate);
        follower = new HostFollower(listener, tempoMap, sampleRate);
    }

    @Override
    public void setOffsetSeconds(double seconds) {
        offsetSeconds =
                Double.isNaN(seconds) ? 0 : Math.max(-MAX_OFFSET_SECONDS, Math.min(MAX_OFFSET_SECONDS, seconds));
    }

    @Override
    public void restart() {
        restartIsWanted.set(true);
    }

    @Override
    public void close() {
        closed = true;
    }

    boolean isClosed() {
        return closed;
    }

    /** Begins the frames from this one on. The engine's own latency delays beats as an offset does. */
    void begin(long frame, double latencySeconds, boolean hostIncludesLatency) {
        this.latencySeconds = latencySeconds;
        follower.begin(frame, offsetSeconds + (hostIncludesLatency ? 0 : latencySeconds));
    }

    /** Has a follower of the host's transport started afresh on the next downbeat. */
    void restartHostFollower(long frame) {
        follower.stop(frame);
    }

    /** Queues a hit for this frame, in its place among those that wait. */
    void hit(long frame, int band, int velocity) {
        if (waitingHits < MOST_WAITING_HITS) {
            long due = frame + Math.round(Math.max(0, offsetSeconds) * sampleRate);
            int slot = (firstHit + waitingHits++) % MOST_WAITING_HITS;
            while (slot != firstHit) {
                int before = Math.floorMod(slot - 1, MOST_WAITING_HITS);
                if (hitFrames[before] <= due) {
                    break;
                }
                hitFrames[slot] = hitFrames[before];
                hitBands[slot] = hitBands[before];
                hitVelocities[slot] = hitVelocities[before];
                slot = before;
            }
            hitFrames[slot] = due;
            hitBands[slot] = band;
            hitVelocities[slot] = velocity;
        }
    }

    /** Sends every event that is due before this frame. */
    void sendUntil(long endFrame, int bands) {
        while (!closed) {
            long hitFrame = waitingHits > 0 ? hitFrames[firstHit] : Long.MAX_VALUE;
            long clockFrame = transport.nextFrame();
            long hostFrame = follower.nextFrame();
            if (Math.min(hostFrame, Math.min(hitFrame, clockFrame)) >= endFrame) {
                return;
            }
            if (hostFrame <= Math.min(hitFrame, clockFrame)) {
                followHost(hostFrame);
            } else if (clockFrame <= hitFrame) {
                transport.sendNext(clockFrame);
            } else {
                if (hitBands[firstHit] < bands) {
                    listener.onHit(hitFrame, hitBands[firstHit], hitVelocities[firstHit]);
                }
                firstHit = (firstHit + 1) % MOST_WAITING_HITS;
                waitingHits--;
            }
        }
    }

    /** Ends a step, whose last frame this is. */
    void step(long frame, LiveReading reading, double steadiness) {
        if (closed) {
            return;
        }
        if (restartIsWanted.get() && restartIsWanted.getAndSet(false)) {
            transport.stop(frame);
            follower.stop(frame);
        }
        if (follower.isFollowing()) {
            transport.halt(frame);
        } else {
            transport.steer(frame, offsetSeconds + latencySeconds, steadiness);
        }
        reading.viewFrom(transport, follower, frame);
        enter(frame, reading.state());
        listener.onStep(frame, reading);
    }

    /** The frames from {@code from} up to {@code to} were lost, and with them any hit that was waiting. */
    void skip(long from, long to) {
        waitingHits = 0;
        transport.skip(from, to);
    }

    /** The state cannot wait for the step, because the first beat may be on the first frame. */
    private void followHost(long frame) {
        if (follower.bpm() != 0) {
            transport.halt(frame);
            enter(frame, ClockState.LOCKED);
        }
        follower.sendNext(frame);
    }

    private void enter(long frame, ClockState next) {
        if (next != state) {
            state = next;
            listener.onState(frame, state);
        }
    }
}
