package tactus.engine.tracking;

import java.util.Arrays;
import tactus.engine.hearing.BeatEvidence;

/**
 * The count of bars that a sequencer is given. Beat notes and lights can change their mind cheaply, but a transport must
 * stop and start. So this waits to be sure of {@link BarCounter}'s count before the first Start, and afterwards goes over
 * to another only when that has long been better (a cumulative sum test). Audio thread only; never allocates.
 */
public final class TransportBar {
    /** The lead that the first count needs. It falls in the second half of the longest wait: a guess beats silence. */
    private static final double SURE_LEAD = 0.8;

    private static final double LEAST_WAIT_SECONDS = 1.5;
    private static final double MOST_WAIT_SECONDS = 5;

    /** The first count is chosen just before its downbeat, with all the evidence, yet in time for an early listener. */
    private static final double EARLIEST_SECONDS = 0.6;

    private static final double LATEST_SECONDS = 0.2;

    /** Another count that is better by less than this, a second, never adds up to a restart. */
    private static final double SLACK = 1;

    /** What it must add up to: this much, and a share of what the present count has gathered, up to a limit that a low steadiness lowers. */
    private static final double LEAST_EVIDENCE = 22;

    private static final double STANDING_SHARE = 0.5;
    private static final double MOST_STANDING = 100;

    /** Bands drop a beat or add half a bar; sequenced music hardly ever does, so its standing counts up to this much more. */
    private static final double MACHINE_BONUS = 2.5;

    /** What a count-in, or the performer's word, is worth. */
    private static final double GIVEN_STANDING = 25;

    /** The log of how much more is needed at a steadiness of 1 than at 0. */
    private static final double STEADINESS_EFFECT = 0.6;

    /** What a second counts for in which the music repeats a stretch that was surely counted, or repeats it displaced. */
    private static final double REPETITION_WEIGHT = 12;

    /** The standing at which it counts in full. */
    private static final double TRUSTED_STANDING = 30;

    /** The counter's lead takes this long to go after an odd bar. */
    private static final double DOUBTFUL_BEATS = 12;

    private final Repetition repetition = new Repetition();
    private final BarCounter counter;

    /** Like the counter's scores: how much better each count has been than this one, since it last was no better. */
    private final double[][] sums = new double[BarCounter.LONGEST_BAR + 1][BarCounter.LONGEST_BAR];

    private boolean known;
    private int length = 4;
    private int first;
    private double standing;
    private int freshCounts;
    private int startRequests;

    // This count is known to hold from the one to the other.
    private long firstSureBeat;
    private long lastSureBeat;

    TransportBar(BarCounter counter) {
        this.counter = counter;
    }

    /** Whether there is a count to start on. */
    public boolean isKnown() {
        return known;
    }

    /** Whether the counter's count is this one, and so sure enough to restart a follower that counts otherwise. */
    public boolean isShared() {
        return known && counter.length() == length && counter.first() == first;
    }

    /** Goes up whenever the bar is counted from scratch: for a new song, or at the performer's word. */
    public int freshCounts() {
        return freshCounts;
    }

    /** Goes up whenever the performer asks for a Start. */
    public int startRequests() {
        return startRequests;
    }

    /** Whether this beat begins a bar, or might. */
    boolean mayBegin(long beat) {
        return !known || Math.floorMod(beat - first, length) == 0;
    }

    /** How well a frame agrees with this count, from 0 to 1, if this beat is under way. */
    double fit(BeatEvidence evidence, long beat) {
        return known && (length == 3 || length == 4) ? evidence.place(Math.floorMod(beat - first, length), length) : 0;
    }

    /** Takes the counter's count as given. */
    void accept() {
        commit();
        standing = GIVEN_STANDING;
    }

    /** Drops the evidence, as the beats have been renumbered. The count runs on until there is a better one. */
    void doubt() {
        for (double[] row : sums) {
            Arrays.fill(row, 0);
        }
        standing = 0;
    }

    /** Waits to be sure again, for a new song. */
    void forget() {
        known = false;
        freshCounts++;
    }

    /** Has every follower started afresh on the counter's next downbeat. */
    void requestStart() {
        startRequests++;
        if (!isShared()) {
            accept();
        }
    }

    /** Takes a frame's subband contrasts at a count of beats. */
    void hear(float[] contrasts, double beats) {
        repetition.hear(contrasts, beats);
    }

    /** Weighs what the counter has just heard, at this count of beats. */
    void reconsider(double beats, LiveBeatGrid grid, double steadiness) {
        if (!known) {
            int bar = counter.length();
            double past = beats - counter.first() - bar * Math.floor((beats - counter.first()) / bar);
            double left = (bar - past) * grid.periodSeconds();
            if (left < EARLIEST_SECONDS && left > LATEST_SECONDS && isSure()) {
                commit();
            }
            return;
        }
        // A producer may displace a loop within the bars, where a band would have dropped a beat.
        double oddBarTrust = Math.max(0, Math.min(1, grid.usualLooseness() + 1 - 2 * steadiness));
        double inPlace = likeness(first);
        for (int tried = counter.shortest(); tried <= counter.longest(); tried++) {
            for (int start = 0; start < tried; start++) {
                double gain = counter.gain(tried, start) - counter.gain(length, first);
                gain += tried == length ? repetitionGain(likeness(start) - inPlace, oddBarTrust) : 0;
                sums[tried][start] = Math.max(0, sums[tried][start] + gain - SLACK * BarCounter.FRAME_SECONDS);
            }
        }
        if (standing == 0) {
            firstSureBeat = (long) beats;
        }
        if (isShared()) {
            double lead = counter.lead();
            lastSureBeat = lead > SURE_LEAD ? (long) (beats - DOUBTFUL_BEATS) : lastSureBeat;
            double gathered = Math.max(0, lead) * BarCounter.FRAME_SECONDS / BarCounter.MEMORY_SECONDS;
            standing = Math.min(MOST_STANDING * Math.min(1, 4 * steadiness * steadiness), standing + gathered);
        } else if (sums[counter.length()][counter.first()] > evidenceNeeded(grid.usualLooseness(), steadiness)) {
            commit();
        }
    }

    /** How well the music repeats the stretch that was surely counted, if its bars now begin here. */
    private double likeness(int start) {
        return repetition.likeness(firstSureBeat, lastSureBeat, length, start - first);
    }

    /** A network may change its mind about the same riff; after an odd bar, the riff itself has moved. */
    private double repetitionGain(double moved, double oddBarTrust) {
        double trust = Math.min(1, standing / TRUSTED_STANDING) * (moved > 0 ? oddBarTrust : 1);
        return REPETITION_WEIGHT * trust * moved * BarCounter.FRAME_SECONDS;
    }

    private boolean isSure() {
        double easing = Math.min(1, 2 - 2 * counter.ageSeconds() / MOST_WAIT_SECONDS);
        return counter.ageSeconds() > LEAST_WAIT_SECONDS && counter.lead() > SURE_LEAD * easing;
    }

    private double evidenceNeeded(double looseness, double steadiness) {
        return (LEAST_EVIDENCE + STANDING_SHARE * standing * (1 + MACHINE_BONUS * steadiness * (1 - looseness)))
                * Math.exp(STEADINESS_EFFECT * (steadiness - 0.5));
    }

    private void commit() {
        known = true;
        length = counter.length();
        first = counter.first();
        doubt();
    }
}
