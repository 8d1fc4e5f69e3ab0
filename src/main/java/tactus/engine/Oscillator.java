package tactus.engine;

/**
 * A count of beats that never jumps: it speeds up or slows down to meet the clock's, gently for a small error and within
 * a beat for a large one. Audio thread only; never allocates.
 */
final class Oscillator {
    /** The beats over which a tiny error is taken up, at the usual steadiness: too slow for a follower to show. */
    private static final double GENTLE_BEATS = 3;

    /** The same behind people, whose every push must be met by the next beat. */
    private static final double LOOSE_BEATS = 0.1;

    private static final double FIRM_BEATS = 0.2;

    /** About where a listener begins to hear an error, and it must go faster. */
    private static final double AUDIBLE_SECONDS = 0.012;

    private final int sampleRate;
    private long anchorFrame;
    private double anchorBeats;
    private double beatsPerFrame;

    Oscillator(int sampleRate) {
        this.sampleRate = sampleRate;
    }

    /** Puts the count at a value. Only for a start, or after a gap. */
    void set(long frame, double beats) {
        anchorFrame = frame;
        anchorBeats = beats;
    }

    /** Chooses the speed from this frame on, between half and twice the tempo. */
    void steer(long frame, double wantedBeats, double bpm, double steadiness, double looseness) {
        set(frame, beatsAt(frame));
        double error = wantedBeats - anchorBeats;
        double audibility = error * 60 / bpm / AUDIBLE_SECONDS;
        double steadyBeats = (1 - looseness) * (1 - looseness) * GENTLE_BEATS * Math.pow(3, 2 * steadiness - 1);
        double beats = FIRM_BEATS + (steadyBeats + looseness * LOOSE_BEATS) / (1 + audibility * audibility);
        beatsPerFrame = bpm / 60 / sampleRate * Math.max(0.5, Math.min(2, 1 + error / beats));
    }

    double beatsAt(long frame) {
        return anchorBeats + (frame - anchorFrame) * beatsPerFrame;
    }

    /** The frame at which the count reaches a value at the present speed, and never one that has passed. */
    long frameOf(double beats) {
        return anchorFrame + Math.max(1, (long) Math.ceil((beats - anchorBeats) / beatsPerFrame));
    }
}
