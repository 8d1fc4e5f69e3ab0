package tactus.engine.tracking;

import java.util.Arrays;
import tactus.engine.hearing.BarClassifier;
import tactus.engine.hearing.BeatEvidence;
import tactus.engine.hearing.BeatSalience;
import tactus.engine.hearing.SubbandAnalyzer;

/** Decides which beats begin a bar, as its best guess of the moment. Audio thread only; never allocates. */
final class BarCounter {
    static final int LONGEST_BAR = 12;
    static final double FRAME_SECONDS = 1.0 / SubbandAnalyzer.FRAMES_PER_SECOND;

    /** Evidence fades over a few bars. */
    static final double MEMORY_SECONDS = 6;

    /** A network is never trusted to rule a place out. */
    private static final double PLACE_DOUBT = 0.03;

    /** The bar network is the more often sure and wrong. */
    private static final double PHRASING_DOUBT = 0.1;

    /** Tempi within this ratio are the same reading. */
    private static final double NEAR_TEMPO = 1.3;

    private static final double DOWNBEAT_WEIGHT = 4;

    /** What a second of whole beats counts for, against a second of frames. */
    private static final double PHRASING_WEIGHT = 0.45;

    /** What a bar of three must make up, a second, for being rarer. */
    private static final double WALTZ_HANDICAP = 0.1;

    /** The lead that another count needs, at first and once the present one has stood for a while. */
    private static final double FIRST_MARGIN = 0.12;

    private static final double SETTLED_MARGIN = 2.3;
    private static final double SETTLING_SECONDS = 20;

    /** Enough that the next bar alone does not overturn a count that a performer gave. */
    private static final double GIVEN_LEAD = 2;

    // The two halves of a bar often sound alike, and the network then leans now one way, now the other. After the
    // first few bars, only a lead that such leaning never reaches may swap them.
    private static final double HALF_BAR_SECONDS = 6;
    private static final double HALF_BAR_MARGIN = 12;

    /** By the length of a bar, and by the remainder that its first beat's number leaves. */
    private final double[][] scores = new double[LONGEST_BAR + 1][LONGEST_BAR];

    private final double[][] gains = new double[LONGEST_BAR + 1][LONGEST_BAR];
    private final CompoundMetre compound = new CompoundMetre();
    private final BarClassifier barClassifier;

    private int fixedLength;
    private int length = 4;
    private int first;
    private boolean pinned;
    private double ageSeconds;

    /** The last beat that the bar network has judged. */
    private long judgedBeat = Long.MIN_VALUE;

    BarCounter(BarClassifier barClassifier) {
        this.barClassifier = barClassifier;
    }

    /** Sets the beats in a bar, or 0 to tell 3 from 4, and says whether that is a change. */
    boolean setLength(int beatsPerBar) {
        if (beatsPerBar == fixedLength) {
            return false;
        }
        fixedLength = beatsPerBar;
        length = beatsPerBar == 0 ? 4 : beatsPerBar;
        first %= length;
        forget();
        return true;
    }

    /** The remainder that a first beat's number leaves. */
    int first() {
        return first;
    }

    int length() {
        return length;
    }

    /** A beat's place in its bar, from 0. */
    int placeOf(long beat) {
        return Math.floorMod(beat - first, length);
    }

    /** Drops the evidence, as the beats have been renumbered. The count runs on until there is a better one. */
    void forget() {
        for (double[] row : scores) {
            Arrays.fill(row, 0);
        }
        ageSeconds = 0;
        compound.forget();
        judgedBeat = Long.MIN_VALUE;
    }

    /** Makes this beat the first of a bar, with a head start. */
    void begin(long beat) {
        first = Math.floorMod(beat, length);
        scores[length][first] += GIVEN_LEAD;
    }

    /** Whether the count is kept whatever is heard. */
    void setPinned(boolean pinned) {
        this.pinned = pinned;
    }

    /** Takes the evidence about the moment at which the count of beats stood at {@code beats}. */
    void hear(BeatEvidence evidence, double beats, double periodSeconds, double steadiness) {
        ageSeconds += FRAME_SECONDS;
        compound.hear(evidence.flux(), beats);
        boolean judged = evidence.modelled() && judgeLatestBeat(beats, periodSeconds);
        // Places in a bar of half or double the tempo say nothing of this one.
        double trust = evidence.tempoBetween(60 / periodSeconds / NEAR_TEMPO, 60 / periodSeconds * NEAR_TEMPO);
        int bestLength = length;
        int bestFirst = first;
        for (int tried = shortest(); tried <= longest(); tried++) {
            for (int start = 0; start < tried; start++) {
                gains[tried][start] = FRAME_SECONDS * score(evidence, beats - start, tried, trust)
                        + (judged ? periodSeconds * phrasingScore(judgedBeat - start, tried) : 0);
                scores[tried][start] += gains[tried][start] - FRAME_SECONDS * scores[tried][start] / MEMORY_SECONDS;
                if (scores[tried][start] > scores[bestLength][bestFirst]) {
                    bestLength = tried;
                    bestFirst = start;
                }
            }
        }
        double margin = FIRST_MARGIN + 2 * steadiness * SETTLED_MARGIN * Math.min(1, ageSeconds / SETTLING_SECONDS);
        if (bestLength == length && 2 * Math.abs(bestFirst - first) == length && ageSeconds > HALF_BAR_SECONDS) {
            margin = Math.max(margin, 2 * steadiness * HALF_BAR_MARGIN);
        }
        if (!pinned && scores[bestLength][bestFirst] > scores[length][first] + margin) {
            length = bestLength;
            first = bestFirst;
        }
    }

    /** Whether what is being counted as 3/4 is 6/8. */
    boolean isCompound() {
        return fixedLength == 0 && length == 3 && compound.fits(first);
    }

    /** What the last frame said for a count. */
    double gain(int length, int first) {
        return gains[length][first];
    }

    /** How far the present count is ahead of the best other. */
    double lead() {
        double rival = Double.NEGATIVE_INFINITY;
        for (int tried = shortest(); tried <= longest(); tried++) {
            for (int start = 0; start < tried; start++) {
                rival = tried == length && start == first ? rival : Math.max(rival, scores[tried][start]);
            }
        }
        return scores[length][first] - rival;
    }

    /** How long these beats have been heard. */
    double ageSeconds() {
        return ageSeconds;
    }

    int shortest() {
        return fixedLength == 0 ? 3 : fixedLength;
    }

    int longest() {
        return fixedLength == 0 ? 4 : fixedLength;
    }

    /** Judges the latest whole beat if that is still to be done, and says whether it was. */
    private boolean judgeLatestBeat(double heardBeats, double periodSeconds) {
        double beats = heardBeats + BeatSalience.LAG_SECONDS / periodSeconds;
        long latest = (long) Math.floor(beats) - 1;
        if (latest <= judgedBeat) {
            return false;
        }
        if (latest > judgedBeat + 1) {
            barClassifier.forget();
        }
        judgedBeat = latest;
        barClassifier.judge((beats - latest) * periodSeconds, periodSeconds);
        return true;
    }

    private double phrasingScore(long beat, int length) {
        return length == 3 || length == 4
                ? PHRASING_WEIGHT * Math.log(barClassifier.place(Math.floorMod(beat, length), length) + PHRASING_DOUBT)
                : 0;
    }

    private static double score(BeatEvidence evidence, double beats, int length, double trust) {
        double phase = beats - Math.floor(beats);
        double score = length == 3 ? -WALTZ_HANDICAP : 0;
        if (phase < 0.15 || phase > 0.85) {
            double share = Math.floorMod(Math.round(beats), length) == 0 ? 1 : 0;
            return score + DOWNBEAT_WEIGHT * evidence.downbeat() * (share - 1.0 / length);
        }
        int place = Math.floorMod((long) Math.floor(beats), length);
        return score + (length == 3 || length == 4 ? trust * Math.log(evidence.place(place, length) + PLACE_DOUBT) : 0);
    }
}
