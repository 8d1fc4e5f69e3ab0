package tactus.engine.tracking;

import java.util.Arrays;

/**
 * Predicts each beat from those heard so far. A Kalman filter runs for each way of {@link Timekeeping}, and those that
 * have lately predicted best count most (interacting multiple models): so a machine is followed with a long memory and
 * no wobble, and a drummer or a pitch fader with a short one. Audio thread only; never allocates.
 */
final class BeatPredictor {
    private static final Timekeeping[] MODELS = Timekeeping.values();

    /** How often, in each second of reach, the clearest beat is something else. */
    private static final double CLUTTER = 0.06;

    /** A beat's variance grows with this power of its unclearness. */
    private static final double UNCLEAR_POWER = 1.25;

    // How far out a fresh reading from the tracker is.
    private static final double FIRST_BEAT_SECONDS = 0.015;
    private static final double FIRST_PERIOD_SHARE = 0.007;

    /** So much music is sequenced that a new song starts with this weight on a machine. */
    private static final double FIRST_MACHINE_PRIOR = 17;

    /** What each beat keeps of a ramp; one that is not heard keeps half of that. */
    private static final double RAMP_KEPT = 0.98;

    private final KalmanFilter[] filters = new KalmanFilter[MODELS.length];
    private final double[] weights = new double[MODELS.length];
    private final KalmanFilter blend = new KalmanFilter();
    private final KalmanFilter ended = new KalmanFilter();

    BeatPredictor() {
        Arrays.setAll(filters, i -> new KalmanFilter());
        set(0, 0.5);
    }

    /** Starts afresh from the next beat's time. */
    void set(double beatSeconds, double periodSeconds) {
        for (int i = 0; i < MODELS.length; i++) {
            filters[i].set(beatSeconds, periodSeconds, FIRST_BEAT_SECONDS, FIRST_PERIOD_SHARE * periodSeconds);
            weights[i] = MODELS[i] == Timekeeping.MACHINE ? FIRST_MACHINE_PRIOR : MODELS[i].prior;
        }
        blend();
    }

    /** When the next beat is expected. */
    double beatSeconds() {
        return blend.beatSeconds();
    }

    double periodSeconds() {
        return blend.periodSeconds();
    }

    /** The chance that the tempo is moving, as a person's does and a machine's does not. */
    double looseness() {
        return 1 - weights[Timekeeping.MACHINE.ordinal()];
    }

    /** Passes a beat that was not heard. */
    void coast() {
        advance(RAMP_KEPT / 2);
    }

    /** Takes the time at which the beat was heard, and how clearly, from 0 to 1. */
    void measure(double seconds, double clarity) {
        double unclearness = Math.pow(clarity, -UNCLEAR_POWER);
        for (int i = 0; i < MODELS.length; i++) {
            double variance = MODELS[i].jitter * MODELS[i].jitter * unclearness;
            weights[i] *= filters[i].measure(seconds, variance, CLUTTER / (clarity * clarity));
        }
        interact();
        advance(RAMP_KEPT);
    }

    /** Any way of keeping time may end, and another go on from where it stood. */
    private void interact() {
        double endedWeight = 0;
        double priors = 0;
        for (int i = 0; i < MODELS.length; i++) {
            endedWeight += MODELS[i].ending * weights[i];
            priors += MODELS[i].prior;
            ended.mix(filters[i], MODELS[i].ending * weights[i] / endedWeight);
        }
        for (int i = 0; i < MODELS.length; i++) {
            double begun = endedWeight * MODELS[i].prior / priors;
            weights[i] = (1 - MODELS[i].ending) * weights[i] + begun;
            filters[i].mix(ended, begun / weights[i]);
        }
    }

    private void advance(double rampKept) {
        for (int i = 0; i < MODELS.length; i++) {
            filters[i].advance(MODELS[i], rampKept);
        }
        blend();
    }

    private void blend() {
        double total = 0;
        for (int i = 0; i < MODELS.length; i++) {
            total += weights[i];
            blend.mix(filters[i], weights[i] / total);
        }
        for (int i = 0; i < MODELS.length; i++) {
            weights[i] /= total;
        }
    }
}
