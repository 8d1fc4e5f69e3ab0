package tactus.engine.hearing;

import java.util.Arrays;

/** What one frame says about the beat, {@link BeatSalience#DELAY_SECONDS} ago: the seam between hearing and tracking. */
public final class BeatEvidence {
    public static final int PHASES = 16;
    public static final int TEMPI = 32;

    /** Four in a bar of four, then three in a bar of three. */
    static final int PLACES = 7;

    private static final double SLOWEST_BPM = 45;
    private static final double FASTEST_BPM = 250;

    // The values lie in the order of the beat network's read-out, whose fourth, "is music", only serves its training.
    private static final int BEAT = 0;
    private static final int DOWNBEAT = 1;
    private static final int HAS_BEAT = 2;
    private static final int PHASE = 4;
    private static final int PLACE = PHASE + PHASES;
    private static final int TEMPO = PLACE + PLACES;
    private static final int FLUX = TEMPO + TEMPI;

    private final float[] values = new float[FLUX + 1];
    private boolean modelled;

    BeatEvidence() {}

    /** A copy to keep, as the original is reused. Not for the audio thread. */
    public BeatEvidence copy() {
        BeatEvidence copy = new BeatEvidence();
        System.arraycopy(values, 0, copy.values, 0, values.length);
        copy.modelled = modelled;
        return copy;
    }

    /** The rise of the subbands, in standard deviations from its recent mean: -1 to 4. */
    public double flux() {
        return values[FLUX];
    }

    /** Whether the network listened. If not, {@link #beat} is 0, and phases, places and tempi are all alike. */
    public boolean modelled() {
        return modelled;
    }

    /** The chance that a beat falls within about 20 ms. */
    public double beat() {
        return values[BEAT];
    }

    /** The chance that a bar's first beat does. */
    public double downbeat() {
        return values[DOWNBEAT];
    }

    /** The chance that the sound has a beat at all. */
    public double hasBeat() {
        return values[HAS_BEAT];
    }

    /** The chance of being {@code index / PHASES} of the way through a beat. */
    public double phase(int index) {
        return values[PHASE + index];
    }

    /** The chance that the beat now under way has this place, from 0, in a bar of 3 or 4. */
    public double place(int place, int beatsPerBar) {
        return values[PLACE + indexOf(place, beatsPerBar)];
    }

    /** The chance of a tempo within about 3% of this one. */
    public double tempo(double bpm) {
        double position = positionOf(bpm);
        int below = (int) position;
        return values[TEMPO + below] + (position - below) * (values[TEMPO + below + 1] - values[TEMPO + below]);
    }

    /** The chance that the tempo, and so the beat that {@link #phase} speaks of, lies in this range. */
    public double tempoBetween(double minBpm, double maxBpm) {
        double sum = 0;
        int last = (int) Math.round(positionOf(maxBpm));
        for (int tempo = (int) Math.round(positionOf(minBpm)); tempo <= last; tempo++) {
            sum += values[TEMPO + tempo];
        }
        return sum;
    }

    private static double positionOf(double bpm) {
        double position = (TEMPI - 1) * Math.log(bpm / SLOWEST_BPM) / Math.log(FASTEST_BPM / SLOWEST_BPM);
        return Math.max(0, Math.min(TEMPI - 1.001, position));
    }

    static int indexOf(int place, int beatsPerBar) {
        return (beatsPerBar == 3 ? 4 : 0) + place;
    }

    static float sigmoid(double logOdds) {
        return (float) (1 / (1 + Math.exp(-logOdds)));
    }

    void setModelled(double flux, float[] logOdds) {
        modelled = true;
        for (int i = 0; i < PHASE; i++) {
            values[i] = sigmoid(logOdds[i]);
        }
        softmax(logOdds, values, PHASE, PLACE);
        softmax(logOdds, values, PLACE, TEMPO);
        softmax(logOdds, values, TEMPO, FLUX);
        values[FLUX] = (float) flux;
    }

    void setPlain(double flux, double downbeat, boolean hasBeat) {
        modelled = false;
        values[BEAT] = 0;
        values[DOWNBEAT] = (float) downbeat;
        values[HAS_BEAT] = hasBeat ? 1 : 0;
        Arrays.fill(values, PHASE, PLACE, 1f / PHASES);
        Arrays.fill(values, PLACE, TEMPO, 1f / PLACES);
        Arrays.fill(values, TEMPO, FLUX, 1f / TEMPI);
        values[FLUX] = (float) flux;
    }

    static void softmax(float[] logOdds, float[] values, int from, int to) {
        float sum = 0;
        for (int i = from; i < to; i++) {
            values[i] = (float) Math.exp(Math.max(-40, Math.min(40, logOdds[i])));
            sum += values[i];
        }
        for (int i = from; i < to; i++) {
            values[i] /= sum;
        }
    }
}
