package tactus.engine.tracking;

import java.util.Arrays;

/**
 * A Gaussian belief in the next beat's time, the period, the period's steady change from beat to beat (a ramp), and its
 * passing one (a push), all in seconds. Audio thread only; never allocates.
 */
final class KalmanFilter {
    private static final int TIME = 0;
    private static final int PERIOD = 1;
    private static final int RAMP = 2;
    private static final int PUSH = 3;
    private static final int SIZE = 4;

    /** What each beat keeps of a push. */
    private static final double PUSH_KEPT = 0.4;

    private final double[] mean = new double[SIZE];
    private final double[][] covariance = new double[SIZE][SIZE];
    private final double[] scratch = new double[SIZE];

    /** Starts afresh at a steady tempo, with these standard deviations. */
    void set(double beatSeconds, double periodSeconds, double beatDeviation, double periodDeviation) {
        for (double[] row : covariance) {
            Arrays.fill(row, 0);
        }
        mean[TIME] = beatSeconds;
        mean[PERIOD] = periodSeconds;
        mean[RAMP] = 0;
        mean[PUSH] = 0;
        covariance[TIME][TIME] = beatDeviation * beatDeviation;
        covariance[PERIOD][PERIOD] = periodDeviation * periodDeviation;
    }

    double beatSeconds() {
        return mean[TIME];
    }

    double periodSeconds() {
        return mean[PERIOD];
    }

    /** Becomes the Gaussian closest to a mixture of itself and this share, from 0 to 1, of another. */
    void mix(KalmanFilter other, double share) {
        for (int i = 0; i < SIZE; i++) {
            scratch[i] = other.mean[i] - mean[i];
            mean[i] += share * scratch[i];
        }
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                double apart = (1 - share) * scratch[i] * scratch[j];
                covariance[i][j] = (1 - share) * covariance[i][j] + share * (other.covariance[i][j] + apart);
            }
        }
    }

    /**
     * Takes a time that may be the beat's, or may be clutter, and returns how likely this filter found it.
     *
     * @param clutter the density, per second, of times that have nothing to do with the beat
     */
    double measure(double seconds, double variance, double clutter) {
        double error = seconds - mean[TIME];
        double spread = covariance[TIME][TIME] + variance;
        double density = Math.exp(-0.5 * error * error / spread) / Math.sqrt(2 * Math.PI * spread);
        double real = density / (density + clutter);
        for (int i = 0; i < SIZE; i++) {
            scratch[i] = covariance[i][TIME] / spread;
            mean[i] += real * scratch[i] * error;
        }
        double narrowing = real * (spread - (1 - real) * error * error);
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                covariance[i][j] -= narrowing * scratch[i] * scratch[j];
            }
        }
        return density + clutter;
    }

    /** Moves on to the next beat, keeping this share of a ramp, and grows as unsure as the model is. */
    void advance(Timekeeping model, double kept) {
        double rampKept = model.ramp > 0 ? kept : 0;
        advance(mean, rampKept);
        for (int pass = 0; pass < 2; pass++) {
            for (double[] row : covariance) {
                advance(row, rampKept);
            }
            transpose();
        }
        covariance[TIME][TIME] += square(model.slip);
        covariance[PERIOD][PERIOD] += square(model.drift);
        covariance[PUSH][PUSH] += square(model.push);
        covariance[RAMP][RAMP] += square(model.ramp);
        mean[PERIOD] = LiveBeatGrid.withinLimits(mean[PERIOD]);
    }

    private static void advance(double[] state, double rampKept) {
        state[RAMP] *= rampKept;
        state[PUSH] *= PUSH_KEPT;
        state[PERIOD] += state[RAMP];
        state[TIME] += state[PERIOD] + state[PUSH];
    }

    private void transpose() {
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < i; j++) {
                double swapped = covariance[i][j];
                covariance[i][j] = covariance[j][i];
                covariance[j][i] = swapped;
            }
        }
    }

    private static double square(double value) {
        return value * value;
    }
}
