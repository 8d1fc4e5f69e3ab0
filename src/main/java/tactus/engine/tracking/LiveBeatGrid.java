package tactus.engine.tracking;

import tactus.engine.hearing.BeatEvidence;

/**
 * The beats of one reading of the music, numbered, and kept in time with what is played. Audio thread only; never
 * allocates.
 */
final class LiveBeatGrid {
    static final double SHORTEST_PERIOD_SECONDS = 60.0 / 300;
    static final double LONGEST_PERIOD_SECONDS = 60.0 / 30;

    /** A beat heard this close to where it was expected bears the grid out, and is remembered for about three. */
    private static final double SUPPORT_SECONDS = 0.035;

    private static final double SUPPORT_FOLLOW = 0.3;

    /** A grid with less support than this, which has slid this far from the tracker's reading, has lost the beat. */
    private static final double LEAST_SUPPORT = 0.25;

    private static final double SLID_SECONDS = 0.05;
    private static final double SLID_TEMPO = 0.035;

    /** How far each beat moves the usual looseness. */
    private static final double USUAL_FOLLOW = 0.04;

    private final BeatOnsets onsets = new BeatOnsets();
    private final BeatPredictor predictor = new BeatPredictor();

    /** The number of the next beat to be measured. */
    private long beat;

    private double support;
    private double opposition;
    private double usualLooseness = 0.5;

    static double withinLimits(double periodSeconds) {
        return Math.max(SHORTEST_PERIOD_SECONDS, Math.min(LONGEST_PERIOD_SECONDS, periodSeconds));
    }

    /** Takes each step's attack strength. */
    void step(double seconds, double attack) {
        onsets.step(seconds, attack);
    }

    /** Takes the evidence about a moment. */
    void hear(BeatEvidence evidence, double heardSeconds) {
        onsets.hear(evidence, heardSeconds);
    }

    /** Passes the beats that are over, and corrects the grid by them if it listens. */
    void advance(boolean listens) {
        for (; onsets.hasPassed(predictor.beatSeconds(), periodSeconds()); beat++) {
            boolean found = listens && onsets.find(predictor.beatSeconds(), periodSeconds());
            boolean met = found && Math.abs(onsets.seconds() - predictor.beatSeconds()) < SUPPORT_SECONDS;
            support += SUPPORT_FOLLOW * ((met ? onsets.clarity() : 0) - support) + 1e-9;
            opposition +=
                    SUPPORT_FOLLOW * (onsets.between(predictor.beatSeconds(), periodSeconds()) - opposition) + 1e-9;
            if (found) {
                predictor.measure(onsets.seconds(), onsets.clarity());
                usualLooseness += USUAL_FOLLOW * (predictor.looseness() - usualLooseness);
            } else {
                predictor.coast();
            }
        }
    }

    /** Starts afresh from the tracker's account of this same reading, if the grid has lost it. */
    void recover(BeatHypothesis tracked) {
        double seconds = tracked.beatNear(predictor.beatSeconds());
        boolean slid = Math.abs(seconds - predictor.beatSeconds()) > SLID_SECONDS
                || Math.abs(tracked.periodSeconds / periodSeconds() - 1) > SLID_TEMPO;
        if (slid && support < LEAST_SUPPORT) {
            predictor.set(seconds, tracked.periodSeconds);
        }
    }

    /** The number for a new reading's beat that moves the present count least: by half a beat at most. */
    long numberOf(BeatHypothesis reading, double nowSeconds) {
        return Math.round(beatsAt(nowSeconds) + (reading.beatSeconds - nowSeconds) / reading.periodSeconds);
    }

    /** Takes up a reading whose beat has this number, and says whether its beats are still the same ones. */
    boolean moveTo(BeatHypothesis reading, long number, double nowSeconds) {
        long ahead = (long) Math.ceil((nowSeconds - reading.beatSeconds) / reading.periodSeconds);
        double next = reading.beatSeconds + ahead * reading.periodSeconds;
        boolean same = Math.abs(reading.periodSeconds / periodSeconds() - 1) < 0.1
                && Math.abs(beatsAt(next) - (number + ahead)) < 0.25;
        beat = number + ahead;
        predictor.set(next, reading.periodSeconds);
        if (!same) {
            onsets.forget();
        }
        return same;
    }

    /** The count of beats at a moment, with its fraction, as the network and the tracker place them. */
    double beatsAt(double seconds) {
        return beat + (seconds - predictor.beatSeconds()) / periodSeconds();
    }

    /** The moment of the beat with this number. */
    double secondsOf(double beats) {
        return predictor.beatSeconds() + (beats - beat) * periodSeconds();
    }

    /** How much later than that the attacks fall. */
    double biasSeconds() {
        return onsets.biasSeconds();
    }

    double periodSeconds() {
        return predictor.periodSeconds();
    }

    /** From 0, when the network lately hears as many beats between the grid's as on them, to 1 when it hears none. */
    double clarity() {
        return Math.max(0, 1 - opposition / (support + 0.05));
    }

    double looseness() {
        return predictor.looseness();
    }

    /** The same over the last few bars, which a cut or a stumble hardly moves. */
    double usualLooseness() {
        return usualLooseness;
    }
}
