package tactus.engine.tracking;

/**
 * Decides when the clock gives up its reading for a likelier one. A reading earns credit while it is the likeliest, and
 * a rival must outlast that: so a bass line between the beats cannot turn the beat around for a verse. But when the
 * music itself has jumped or changed, the credit is soon gone. Audio thread only; never allocates.
 */
final class TempoHysteresis {
    /** How much likelier a rival must be, and for how long even against no credit. */
    private static final double RIVAL_ODDS = 3;

    private static final double RIVAL_SECONDS = 0.1;

    /** A first guess earns nothing for this long. */
    private static final double TRIAL_SECONDS = 8;

    /** Half or double time is as good to play along with, so after this long the tempo goes no further from a usual one. */
    private static final double OCTAVE_SECONDS = 6;

    /** What is left of a reading's time as the likeliest after a gap. */
    private static final double AFTER_GAP_SECONDS = 9;

    /** Between these continuities of its rhythm, the music goes from being the same to having changed. */
    private static final double SAME_MUSIC = 0.8;

    private static final double OTHER_MUSIC = 0.3;

    /** A rhythm that is displaced by this much has jumped half a beat. */
    private static final double JUMPED = 0.5;

    /** How many times faster the credit goes when the music has changed, and comes back when the rival is gone. */
    private static final double HASTE = 20;

    private static final double RECOVERY = 2;

    /** A dropout or a fill displaces the tracker for a moment more often than a new song has the very same tempo. */
    private static final double DISPLACED_SHARE = 0.1;

    /** The log of how much longer a rival must last at a steadiness of 1 than at 0. */
    private static final double STEADINESS_EFFECT = 0.7;

    private final RhythmPattern pattern = new RhythmPattern();
    private double lastSeconds;
    private double standingSeconds;
    private double likeliestSeconds;
    private double rivalledSeconds;
    private double octaveSeconds;
    private boolean rivalled;
    private boolean rivalIsRelative;
    private boolean dotted;

    /** Takes a frame's subband contrasts at a count of the clock's beats. */
    void hear(float[] contrasts, double beats, boolean locked) {
        pattern.hear(contrasts, beats, locked && !rivalled);
    }

    /**
     * Whether the clock should move from its current reading to the best one.
     *
     * @param halved whether the true tempo is out of range; every other beat is then as good as the rest
     */
    boolean yields(
            double nowSeconds,
            BeatHypothesis current,
            BeatHypothesis best,
            TempoRelation relation,
            double clarity,
            double steadiness,
            boolean halved) {
        double passed = nowSeconds - lastSeconds;
        lastSeconds = nowSeconds;
        rivalled = best.belief > RIVAL_ODDS * current.belief + 0.05;
        rivalIsRelative = relation == TempoRelation.OCTAVE || (dotted && relation == TempoRelation.CROSS_RHYTHM);
        if (!rivalled) {
            rivalledSeconds = Math.max(0, rivalledSeconds - RECOVERY * passed);
            octaveSeconds = Math.max(0, octaveSeconds - RECOVERY * passed);
            standingSeconds += passed;
            likeliestSeconds += passed * current.belief * (halved ? 1 : clarity);
            return false;
        }
        if (dotted && rivalIsRelative) {
            return false;
        }
        double credit = relation.credit(Math.max(0, likeliestSeconds - TRIAL_SECONDS));
        double needed = (RIVAL_SECONDS + credit) * Math.exp(STEADINESS_EFFECT * (steadiness - 0.5));
        if (relation == TempoRelation.OCTAVE) {
            octaveSeconds += passed;
            boolean moreUsual = TempoModel.octavesFromUsual(60 / best.periodSeconds)
                    < TempoModel.octavesFromUsual(60 / current.periodSeconds);
            return octaveSeconds > needed && (moreUsual || standingSeconds < OCTAVE_SECONDS);
        }
        boolean asGood = halved && relation == TempoRelation.OFF_BEAT;
        rivalledSeconds += passed * ((asGood ? 0 : 1) + HASTE * change(relation));
        return rivalledSeconds > needed;
    }

    /** Whether the tracker's belief has gone over to a reading that would make the clock's wrong. */
    boolean isInDoubt() {
        return rivalled && !rivalIsRelative;
    }

    /** Whether it has gone over to another way of counting the same music. */
    boolean keepsRelative() {
        return rivalled && rivalIsRelative;
    }

    /** Says that the clock counts 6/8 in dotted beats, and must not go back to the quarters that the tracker hears. */
    void keepDotted() {
        dotted = true;
    }

    boolean isDotted() {
        return dotted;
    }

    /** Lets time pass in which there was nothing to decide. */
    void pause(double nowSeconds) {
        lastSeconds = nowSeconds;
        rivalled = false;
    }

    /** A record that falls silent may have been held, and so come back anywhere in the beat. */
    void hearGap() {
        likeliestSeconds = Math.min(likeliestSeconds, AFTER_GAP_SECONDS);
    }

    /** Starts afresh, with a reading that counts as having been the likeliest for this long. */
    void reset(double seconds) {
        standingSeconds = seconds;
        likeliestSeconds = seconds;
        rivalledSeconds = 0;
        octaveSeconds = 0;
        dotted = false;
        pattern.forget();
    }

    /** How surely the music has gone over to the rival, from 0 to 1. */
    private double change(TempoRelation relation) {
        return switch (relation) {
            case OFF_BEAT -> pattern.displacement() > JUMPED ? 1 : 0;
            case SAME, DISPLACED -> DISPLACED_SHARE * novelty();
            default -> novelty();
        };
    }

    private double novelty() {
        return Math.max(0, Math.min(1, (SAME_MUSIC - pattern.continuity()) / (SAME_MUSIC - OTHER_MUSIC)));
    }
}
