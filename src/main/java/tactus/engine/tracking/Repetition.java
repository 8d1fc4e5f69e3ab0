package tactus.engine.tracking;

import java.util.Arrays;

/**
 * Measures how well the last few beats repeat each earlier stretch of the song. A riff comes back after a whole number
 * of bars, unless an odd bar lies between. Audio thread only; never allocates.
 */
final class Repetition {
    /** About two minutes, so that a verse can be matched with the one before. */
    private static final int BEATS = 256;

    private static final int PARTS = 4;
    private static final int BANDS = 72;

    /** How far each part of a beat moves a likeness: over five beats. */
    private static final double FOLLOW = 0.05;

    /** What every beat has in common says nothing of the bar, so the mean of about 16 is taken away. */
    private static final double USUAL_FOLLOW = 0.06;

    /** A ring of the parts of beats, each of unit length, or all 0 if it was not heard. */
    private final float[][] earlier = new float[BEATS * PARTS][BANDS];

    private final float[][] usual = new float[PARTS][BANDS];
    private final float[] sum = new float[BANDS];

    /** By how many beats back. */
    private final double[] likenesses = new double[BEATS];

    private long part;
    private int frames;

    /** Takes a frame's subband contrasts at a count of beats. */
    void hear(float[] contrasts, double beats) {
        long now = (long) Math.floor(beats * PARTS);
        if (now != part && frames > 0) {
            compare(keep());
            for (long missed = Math.max(part + 1, now - earlier.length); missed < now; missed++) {
                Arrays.fill(at(missed), 0);
            }
        }
        part = now;
        frames++;
        for (int band = 0; band < BANDS; band++) {
            sum[band] += contrasts[band];
        }
    }

    /**
     * The best likeness, from 0 to 1, to a stretch that ends between two beats, and lies {@code extraBeats} more than
     * some whole bars back.
     */
    double likeness(long fromBeat, long toBeat, int beatsPerBar, int extraBeats) {
        long beat = Math.floorDiv(part, PARTS);
        long nearest = Math.max(1, beat - toBeat);
        double best = 0;
        for (long lag = nearest + Math.floorMod(extraBeats - nearest, beatsPerBar);
                lag < BEATS && lag <= beat - fromBeat;
                lag += beatsPerBar) {
            best = Math.max(best, likenesses[(int) lag]);
        }
        return best;
    }

    private float[] keep() {
        float[] mean = usual[Math.floorMod(part, PARTS)];
        float[] kept = at(part);
        double square = 1e-3;
        for (int band = 0; band < BANDS; band++) {
            kept[band] = sum[band] / frames - mean[band];
            mean[band] += (float) (USUAL_FOLLOW * kept[band]);
            square += kept[band] * kept[band];
            sum[band] = 0;
        }
        frames = 0;
        for (int band = 0; band < BANDS; band++) {
            kept[band] /= (float) Math.sqrt(square);
        }
        return kept;
    }

    private void compare(float[] latest) {
        for (int lag = 1; lag < BEATS; lag++) {
            float[] then = at(part - (long) lag * PARTS);
            float product = 1e-9f;
            for (int band = 0; band < BANDS; band++) {
                product += latest[band] * then[band];
            }
            likenesses[lag] += FOLLOW * (product - likenesses[lag]);
        }
    }

    private float[] at(long index) {
        return earlier[Math.floorMod(index, earlier.length)];
    }
}
