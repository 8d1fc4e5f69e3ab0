package tactus.engine.tracking;

import tactus.engine.hearing.BeatEvidence;
import tactus.engine.hearing.SubbandAnalyzer;

/**
 * Finds when an expected beat was played. The peak of the network's activation says so twice as evenly as any one
 * attack, which may be a guitar's or a flam; the attacks then say how early or late that peak is on this sound. Audio
 * thread only; never allocates.
 */
final class BeatOnsets {
    /** More than the slowest beat. */
    private static final int FRAMES = 128;

    private static final double FRAME_SECONDS = 1.0 / SubbandAnalyzer.FRAMES_PER_SECOND;

    /** A peak is timed by its centre of mass, over this many frames each way. */
    private static final int PEAK_FRAMES = 2;

    private static final double LEAST_PEAK = 0.08;

    /** How far a beat is looked for: never as far as the next sixteenth. */
    private static final double REACH_SECONDS = 0.15;

    private static final double REACH_BEATS = 0.22;

    /** What a peak half a beat away is worth against one on the beat. */
    private static final double OFF_BEAT_CLARITY = 0.4;

    /** Where the network hears no beat, an attack this close is worth a little. */
    private static final double ATTACK_REACH_SECONDS = 0.03;

    private static final double ATTACK_CLARITY = 0.35;

    /** The bias is the mean over this many beats of the attacks this close to the peaks. */
    private static final double BIAS_BEATS = 40;

    private static final double BIAS_REACH_SECONDS = 0.016;

    private final AttackHistory attacks = new AttackHistory();
    private final float[] activations = new float[FRAMES];
    private int newest;
    private double newestSeconds;
    private double biasSeconds;
    private double biasBeats;
    private double seconds;
    private double clarity;

    /** Takes each step's attack strength. */
    void step(double nowSeconds, double attack) {
        attacks.add(nowSeconds, attack);
    }

    /** Takes the evidence about a moment. Without the network, the flux stands in for its activation. */
    void hear(BeatEvidence evidence, double heardSeconds) {
        newest = (newest + 1) % FRAMES;
        activations[newest] =
                (float) (evidence.modelled() ? evidence.beat() : Math.max(0, evidence.flux() - 0.5) / 3.5);
        newestSeconds = heardSeconds;
    }

    /** Whether all that may be this beat has been heard. */
    boolean hasPassed(double beatSeconds, double periodSeconds) {
        return newestSeconds > beatSeconds + reachOf(periodSeconds) + FRAME_SECONDS;
    }

    /** Looks for a beat, and says whether {@link #seconds} and {@link #clarity} now tell of one. */
    boolean find(double beatSeconds, double periodSeconds) {
        double reach = reachOf(periodSeconds);
        if (findPeak(beatSeconds, reach)) {
            learnBias();
            return true;
        }
        // The network may be hearing the same music at another tempo, or from the off-beat.
        if (findPeak(beatSeconds - periodSeconds / 2, reach / 2)) {
            learnBias();
            seconds += periodSeconds / 2;
            clarity *= OFF_BEAT_CLARITY;
            return true;
        }
        seconds = attacks.near(beatSeconds + biasSeconds, ATTACK_REACH_SECONDS) - biasSeconds;
        clarity = ATTACK_CLARITY;
        return !Double.isNaN(seconds);
    }

    /** The strongest activation in the middle of the beat before this one. */
    double between(double beatSeconds, double periodSeconds) {
        double most = 0;
        int oldest = (int) Math.min(FRAMES - 1, (newestSeconds - beatSeconds + 0.75 * periodSeconds) / FRAME_SECONDS);
        for (int age = (int) ((newestSeconds - beatSeconds + 0.25 * periodSeconds) / FRAME_SECONDS);
                age <= oldest;
                age++) {
            most = Math.max(most, at(age));
        }
        return most;
    }

    double seconds() {
        return seconds;
    }

    /** From 0 to 1. */
    double clarity() {
        return clarity;
    }

    /** How much later than the peaks the attacks fall. */
    double biasSeconds() {
        return biasSeconds;
    }

    /** Makes ready for another sound. */
    void forget() {
        biasBeats = 0;
    }

    private static double reachOf(double periodSeconds) {
        return Math.min(REACH_SECONDS, REACH_BEATS * periodSeconds);
    }

    /** Nearer peaks are preferred. */
    private boolean findPeak(double aroundSeconds, double reachSeconds) {
        double middle = (newestSeconds - aroundSeconds) / FRAME_SECONDS;
        double reach = reachSeconds / FRAME_SECONDS;
        int best = -1;
        double bestScore = 0;
        int oldest = (int) Math.min(FRAMES - 1 - PEAK_FRAMES, middle + reach);
        for (int age = (int) Math.max(1, Math.ceil(middle - reach)); age <= oldest; age++) {
            double away = (age - middle) / reach;
            double score = at(age) * (1 - 0.7 * away * away);
            if (score > bestScore && at(age) > LEAST_PEAK && at(age) >= Math.max(at(age - 1), at(age + 1))) {
                bestScore = score;
                best = age;
            }
        }
        if (best < 0) {
            return false;
        }
        double mass = 0;
        double moment = 0;
        for (int age = Math.max(0, best - PEAK_FRAMES); age <= best + PEAK_FRAMES; age++) {
            mass += at(age);
            moment += at(age) * age;
        }
        seconds = newestSeconds - moment / mass * FRAME_SECONDS;
        clarity = at(best);
        return true;
    }

    private void learnBias() {
        double late = attacks.near(seconds + biasSeconds, BIAS_REACH_SECONDS) - seconds;
        if (Math.abs(late) < ATTACK_REACH_SECONDS) {
            biasBeats = Math.min(BIAS_BEATS, biasBeats + 1);
            biasSeconds += (late - biasSeconds) / (biasBeats + 1);
        }
    }

    private double at(int age) {
        return activations[Math.floorMod(newest - age, FRAMES)];
    }
}
