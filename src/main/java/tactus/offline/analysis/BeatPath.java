package tactus.offline.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import tactus.dsp.Statistics;
import tactus.engine.hearing.BeatEvidence;
import tactus.engine.tracking.TempoModel;

/**
 * The likeliest run of beats through a recording, by Viterbi's algorithm on the live tracker's {@link TempoModel}. Where the
 * tracker must answer at once, this hears what follows before it decides. A state is a beat, on a slot of 10 ms, with the
 * length of the beat that ends there.
 */
final class BeatPath {
    private static final int SLOTS_PER_FRAME = 2;
    private static final double SLOT_SECONDS = RecordingFeatures.FRAME_SECONDS / SLOTS_PER_FRAME;
    private static final int SLOTS_PER_SAMPLE = SLOTS_PER_FRAME * RecordingFeatures.FRAMES_PER_SAMPLE;
    private static final int PHASES = 64;

    /** A beat is settled once two more minutes have been heard, so that a night's set needs no more memory than a song. */
    private static final int HORIZON_SLOTS = (int) (120 / SLOT_SECONDS);

    /** One beat may be this much longer or shorter than the last; any more is a jump. */
    private static final double GREATEST_CHANGE = 0.12;

    /** For each unit of log tempo, so 3 for a change of 5%: about what two clear beats can pay. */
    private static final double CHANGE_COST = 60;

    /** A new song soon pays this back, and a fill in double time never does. */
    private static final double JUMP_COST = 40;

    private final RecordingFeatures features;
    private final int shortest;
    private final int lengths;
    private final double jumpCost;

    /** By a length, and then by the length before it. */
    private final double[][] changeCosts;

    // Rings that reach one longest beat back: by slot and length, and by sample and phase or length.
    private final double[][] scores;
    private final int[] bestLengths;
    private final double[][] phaseScores;
    private final double[][] tempoScores;

    /** A ring, by slot and length, of the length before. */
    private final byte[][] origins;

    private final DoubleStream.Builder beats = DoubleStream.builder();
    private int settledSlot = Integer.MIN_VALUE / 2;

    private BeatPath(RecordingFeatures features, double minBpm, double maxBpm, double steadiness) {
        this.features = features;
        shortest = (int) (60 / maxBpm / SLOT_SECONDS);
        int longest = (int) Math.ceil(60 / minBpm / SLOT_SECONDS);
        lengths = longest - shortest + 1;
        double stiffness = Math.pow(16, steadiness - 0.5);
        jumpCost = JUMP_COST * stiffness;
        changeCosts = new double[lengths][lengths];
        for (int length = 0; length < lengths; length++) {
            double slots = shortest + length;
            Arrays.setAll(
                    changeCosts[length],
                    before -> CHANGE_COST * stiffness * Math.abs(Math.log(slots / (shortest + before))));
        }
        scores = new double[longest + 1][lengths];
        bestLengths = new int[longest + 1];
        phaseScores = new double[longest / SLOTS_PER_SAMPLE + 2][PHASES];
        tempoScores = new double[phaseScores.length][lengths];
        origins = new byte[Math.min(2 * HORIZON_SLOTS, features.frames() * SLOTS_PER_FRAME) + longest + 1][lengths];
    }

    /** The beats' times in seconds, to the nearest slot. Steadiness runs from 0 to 1. */
    static double[] find(RecordingFeatures features, double minBpm, double maxBpm, double steadiness) {
        return new BeatPath(features, minBpm, maxBpm, steadiness).find();
    }

    private double[] find() {
        int end = features.frames() * SLOTS_PER_FRAME;
        int lastSlot = end;
        // Every path has a beat within one longest beat after the end, and by then has met all the evidence.
        for (int slot = 0; slot < end + scores.length - 1; slot++) {
            if (slot % SLOTS_PER_SAMPLE == 0) {
                weighSample(slot / SLOTS_PER_SAMPLE);
            }
            advance(slot, slot < end ? beatScore(slot) : 0);
            if (slot > end && best(slot) > best(lastSlot)) {
                lastSlot = slot;
            }
            if (slot % HORIZON_SLOTS == 0 && slot > HORIZON_SLOTS) {
                settle(slot, slot - HORIZON_SLOTS);
            }
        }
        settle(lastSlot, end);
        return beats.build().sorted().toArray();
    }

    /** The frames around a slot, each weighed by the model's bell. */
    private double beatScore(int slot) {
        double score = 0;
        for (int frame = slot / SLOTS_PER_FRAME - 2; frame <= slot / SLOTS_PER_FRAME + 3; frame++) {
            double widths = (frame * SLOTS_PER_FRAME - slot) * SLOT_SECONDS / TempoModel.BEAT_WIDTH_SECONDS;
            score += Math.exp(-0.5 * widths * widths) * features.beatScores().get(frame);
        }
        return score;
    }

    private void weighSample(int sample) {
        double[] phases = phaseScores[sample % phaseScores.length];
        double[] tempi = tempoScores[sample % tempoScores.length];
        List<BeatEvidence> samples = features.samples();
        if (sample >= samples.size()) {
            Arrays.fill(phases, 0);
            Arrays.fill(tempi, 0);
            return;
        }
        BeatEvidence evidence = samples.get(sample);
        Arrays.setAll(
                phases,
                phase ->
                        RecordingFeatures.FRAMES_PER_SAMPLE * TempoModel.phaseScore(evidence, (double) phase / PHASES));
        Arrays.setAll(
                tempi, length -> RecordingFeatures.FRAMES_PER_SAMPLE * TempoModel.tempoScore(evidence, bpm(length)));
    }

    private void advance(int slot, double beatScore) {
        double[] now = scores[slot % scores.length];
        for (int length = 0; length < lengths; length++) {
            int start = slot - shortest - length;
            now[length] = beatScore + between(start, slot, length) + (start < 0 ? 0 : arrive(start, slot, length));
        }
        bestLengths[slot % scores.length] = Statistics.indexOfMax(now);
    }

    /** The best score with which a beat of this length can follow one at {@code start}; notes which that is. */
    private double arrive(int start, int slot, int length) {
        double[] then = scores[start % scores.length];
        int origin = bestLengths[start % scores.length];
        double best = then[origin] - jumpCost;
        int reach = (int) (GREATEST_CHANGE * (shortest + length));
        for (int before = Math.max(0, length - reach); before <= Math.min(lengths - 1, length + reach); before++) {
            double score = then[before] - changeCosts[length][before];
            if (score > best) {
                best = score;
                origin = before;
            }
        }
        origins[slot % origins.length][length] = (byte) origin;
        return best;
    }

    /** What the samples inside a beat say for their phases and its tempo. */
    private double between(int start, int end, int length) {
        double score = 0;
        for (int sample = (Math.max(0, start) + SLOTS_PER_SAMPLE - 1) / SLOTS_PER_SAMPLE;
                sample * SLOTS_PER_SAMPLE < end;
                sample++) {
            int ring = sample % phaseScores.length;
            score += phaseScores[ring][(sample * SLOTS_PER_SAMPLE - start) * PHASES / (end - start)]
                    + tempoScores[ring][length];
        }
        return score;
    }

    /** Follows the best path back from a slot, and keeps its beats that lie before {@code until} and are not yet settled. */
    private void settle(int from, int until) {
        int latest = settledSlot;
        int length = bestLengths[from % scores.length];
        for (int slot = from; slot >= 0 && slot > settledSlot + shortest / 2; ) {
            if (slot < until) {
                beats.add(slot * SLOT_SECONDS);
                latest = Math.max(latest, slot);
            }
            int before = Byte.toUnsignedInt(origins[slot % origins.length][length]);
            slot -= shortest + length;
            length = before;
        }
        settledSlot = latest;
    }

    private double best(int slot) {
        return scores[slot % scores.length][bestLengths[slot % scores.length]];
    }

    private double bpm(int length) {
        return 60 / ((shortest + length) * SLOT_SECONDS);
    }
}
