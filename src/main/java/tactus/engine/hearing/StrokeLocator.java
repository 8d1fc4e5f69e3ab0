package tactus.engine.hearing;

import java.util.Arrays;
import tactus.dsp.Biquad;
import tactus.dsp.Butterworth;

/**
 * Looks back from each hit for the first sample of its stroke, and measures the stroke's peak. The first sample is where
 * the waveform is best split into a quieter and a louder part, by Akaike's criterion as Maeda (1985) applied it to
 * earthquakes: first in the drum's body, then close by in its edge, the frequencies that rise most sharply. Where a drum
 * and a cymbal sound together, each is sought only where the other is quiet. Audio thread only; never allocates.
 */
public final class StrokeLocator {
    /** Longer than any band takes to fire. */
    private static final double BEFORE_SECONDS = 0.032;

    /** How long after its hit a stroke is located: time for a kick to reach its peak. */
    private static final double AFTER_SECONDS = 0.012;

    /** The filters settle in this time, before the search begins. */
    private static final double SETTLE_SECONDS = 0.016;

    /** A band can fire on the first trace of a stroke, and the split needs some of its body. */
    private static final double BODY_SECONDS = 0.002;

    /** The edge is told from this much of the sound before it. */
    private static final double BEFORE_EDGE_SECONDS = 0.008;

    /** Against the loudest sample: what is 40 dB down is not yet the stroke. */
    private static final double FLOOR_SHARE = 1e-4;

    /** The shortest part whose power means anything. */
    private static final double PART_SECONDS = 0.0004;

    /** Splits are tried this often, and then at every sample around the best. */
    private static final double COARSE_SECONDS = 0.0002;

    /** A drum's pitch starts this far above where it settles. */
    private static final double ATTACK_PITCH = 4;

    /** A band that begins above this is a cymbal's. */
    private static final double LOWEST_CYMBAL_HZ = 1000;

    /** A cymbal that has sounded by itself within this time may also lie on a drum, heard or not. */
    private static final double CYMBALS_SECONDS = 2;

    /** A low-pass filter's output stands out this many periods of its corner after its input does. */
    private static final double DELAY_PERIODS = 0.27;

    /** A real drum's edge is this far under way before it stands out, even with no filter. */
    private static final double LEAST_DELAY_SECONDS = 0.00015;

    private static final double HIGHEST_CORNER = 0.45;

    private static final double TOP = Double.POSITIVE_INFINITY;
    private static final long NONE = Long.MAX_VALUE;
    private static final long LONG_AGO = Long.MIN_VALUE / 2;

    /**
     * Where a stroke is sought. The edge may come {@code edgeSeconds} before the body, is told from the sound until
     * {@code afterSeconds} after it, and must multiply the power by {@code edgeRise} or it is only noise.
     */
    private record Search(
            double bodyLowHz,
            double bodyHighHz,
            double edgeLowHz,
            double edgeHighHz,
            double edgeSeconds,
            double afterSeconds,
            double edgeRise) {}

    /** Above the last stroke's ringing, and then in the beater's click. */
    private static final Search DRUM = new Search(200, 1000, 0, TOP, 0.008, 0.001, 4);

    /** The click may be the cymbal's, so only the shell is trusted. */
    private static final Search DRUM_WITH_CYMBAL = new Search(120, 600, 0, 450, 0.006, 0.004, 10);

    /** A cymbal's highest partials take milliseconds to build, and the stick is heard first, lower down. */
    private static final Search CYMBAL = new Search(7000, TOP, 1000, 3000, 0.008, 0.001, 2);

    private static final Search CYMBAL_WITH_DRUM = new Search(7000, TOP, 7000, TOP, 0.004, 0.004, 2);

    private record BandPass(Butterworth highPass, Butterworth lowPass) {
        BandPass(int order) {
            this(
                    new Butterworth(Biquad.Pass.HIGH, order, HIGHEST_CORNER),
                    new Butterworth(Biquad.Pass.LOW, order, HIGHEST_CORNER));
        }
    }

    private final int sampleRate;
    private final int channels;
    private final float[][] history;
    private final float[] window;
    private final double[] power;
    private final double[] sums;
    private final long[] hitFrames;
    private final BandPass steep = new BandPass(4);
    private final BandPass gentle = new BandPass(2);
    private long drumFrame = LONG_AGO;
    private long cymbalFrame = LONG_AGO;
    private long loneCymbalFrame = LONG_AGO;
    private long loneCymbalBeforeFrame = LONG_AGO;
    private int velocity;

    public StrokeLocator(int sampleRate, int channels, int mostBands) {
        this.sampleRate = sampleRate;
        this.channels = channels;
        window = new float[frames(SETTLE_SECONDS) + frames(BEFORE_SECONDS) + frames(AFTER_SECONDS)];
        history = new float[Math.min(2, channels)][2 * window.length];
        power = new double[window.length];
        sums = new double[window.length + 1];
        hitFrames = new long[mostBands];
        forget();
    }

    /** Takes the frames from {@code firstFrame} on. Left and right stay apart, so inverted wiring cannot cancel. */
    public void hear(long firstFrame, float[] samples, int offset, int frames) {
        for (int side = 0; side < history.length; side++) {
            float[] kept = history[side];
            int at = Math.floorMod(firstFrame, kept.length);
            int sharing = (channels - side + 1) / 2;
            for (int frame = 0; frame < frames; frame++) {
                float sum = 0;
                for (int channel = side; channel < channels; channel += 2) {
                    sum += SubbandAnalyzer.sane(samples[offset + frame * channels + channel]);
                }
                kept[at] = sum / sharing;
                at = at + 1 == kept.length ? 0 : at + 1;
            }
        }
    }

    /** Drops the hits that are waiting, as after a gap. */
    public void forget() {
        Arrays.fill(hitFrames, NONE);
    }

    /** Notes a hit, unless the band's last is still waiting: that is then the same stroke. */
    public void hit(long frame, int band, double lowHz) {
        hitFrames[band] = Math.min(hitFrames[band], frame);
        if (lowHz < LOWEST_CYMBAL_HZ) {
            drumFrame = frame;
        } else {
            cymbalFrame = frame;
        }
    }

    /** Whether enough has been heard, up to this frame, to locate the band's hit. */
    public boolean isDue(long frame, int band) {
        return frame - frames(AFTER_SECONDS) >= hitFrames[band];
    }

    /** The frame on which the stroke that is due began. */
    public long locate(int band, double lowHz, double highHz) {
        int hit = window.length - frames(AFTER_SECONDS);
        long firstFrame = hitFrames[band] - hit;
        Search search = searchFor(hitFrames[band], lowHz);
        hitFrames[band] = NONE;
        // A band that lies beside the usual drum or cymbal takes the body with it.
        double bodyLowHz = Math.min(search.bodyLowHz, Math.max(DRUM.bodyLowHz, lowHz));
        double bodyHighHz = Math.max(search.bodyHighHz, 2 * lowHz);
        measure(firstFrame, bodyLowHz, bodyHighHz, steep, false);
        int earliest = frames(SETTLE_SECONDS);
        int body = split(earliest, hit + frames(BODY_SECONDS), 1, hit);
        measure(firstFrame, search.edgeLowHz, search.edgeHighHz, steep, true);
        int firstEdge = Math.max(earliest, body - frames(search.edgeSeconds));
        int edge =
                split(firstEdge - frames(BEFORE_EDGE_SECONDS), body + frames(search.afterSeconds), search.edgeRise, -1);
        int onset = edge >= firstEdge ? edge - delay(search.edgeHighHz) : body - delay(bodyHighHz);
        measure(firstFrame, lowHz, ATTACK_PITCH * highHz, gentle, false);
        // A sampler's gain goes as the square of velocity, so it plays a full-scale sample at the stroke's own level.
        double peak = Math.sqrt(most(onset, window.length) / history.length);
        velocity = (int) Math.max(1, Math.min(127, Math.round(127 * Math.sqrt(peak))));
        return Math.max(0, firstFrame + onset);
    }

    /** The velocity of the stroke last located. */
    public int velocity() {
        return velocity;
    }

    private Search searchFor(long hitFrame, double lowHz) {
        long near = hitFrame - frames(BEFORE_SECONDS);
        if (lowHz < LOWEST_CYMBAL_HZ) {
            // A drum alone fires a cymbal's band now and then, so it takes two signs.
            long older = cymbalFrame >= near ? loneCymbalFrame : loneCymbalBeforeFrame;
            return older >= hitFrame - frames(CYMBALS_SECONDS) ? DRUM_WITH_CYMBAL : DRUM;
        }
        if (drumFrame >= near) {
            return CYMBAL_WITH_DRUM;
        }
        loneCymbalBeforeFrame = loneCymbalFrame;
        loneCymbalFrame = hitFrame;
        return CYMBAL;
    }

    private int delay(double highHz) {
        return frames(Math.max(LEAST_DELAY_SECONDS, DELAY_PERIODS / highHz));
    }

    private void recall(float[] kept, long firstFrame) {
        int start = Math.floorMod(firstFrame, kept.length);
        int beforeWrap = Math.min(window.length, kept.length - start);
        System.arraycopy(kept, start, window, 0, beforeWrap);
        System.arraycopy(kept, 0, window, beforeWrap, window.length - beforeWrap);
    }

    /** Sets the power of each sample in a range, or that of its slope, in which a slow ringing counts for little. */
    private void measure(long firstFrame, double lowHz, double highHz, BandPass pass, boolean slope) {
        Arrays.fill(power, 0);
        for (float[] kept : history) {
            recall(kept, firstFrame);
            if (lowHz > 0) {
                filter(pass.highPass, Math.min(HIGHEST_CORNER, lowHz / sampleRate));
            }
            if (highHz < HIGHEST_CORNER * sampleRate) {
                filter(pass.lowPass, highHz / sampleRate);
            }
            for (int i = 1; i < window.length; i++) {
                double value = slope ? window[i] - window[i - 1] : window[i];
                power[i] += value * value;
            }
        }
    }

    private void filter(Butterworth filter, double corner) {
        filter.tune(corner);
        filter.clear();
        filter.filter(window);
    }

    /** The likeliest place for the power to have been multiplied by more than {@code leastRise}, if there is one. */
    private int split(int from, int to, double leastRise, int otherwise) {
        double floor = FLOOR_SHARE * most(from, to) + Double.MIN_NORMAL;
        sums[from] = 0;
        for (int i = from; i < to; i++) {
            sums[i + 1] = sums[i] + power[i] + floor;
        }
        int first = from + frames(PART_SECONDS);
        int last = to - frames(PART_SECONDS);
        int stride = frames(COARSE_SECONDS);
        int rough = bestSplit(from, to, first, last, stride, leastRise);
        return rough < 0
                ? otherwise
                : bestSplit(from, to, Math.max(first, rough - stride), Math.min(last, rough + stride), 1, leastRise);
    }

    private int bestSplit(int from, int to, int first, int last, int stride, double leastRise) {
        int best = -1;
        double leastCost = Double.MAX_VALUE;
        for (int at = first; at <= last; at += stride) {
            double before = sums[at] / (at - from);
            double after = (sums[to] - sums[at]) / (to - at);
            if (after > leastRise * before) {
                double cost = (at - from) * Math.log(before) + (to - at) * Math.log(after);
                best = cost < leastCost ? at : best;
                leastCost = Math.min(cost, leastCost);
            }
        }
        return best;
    }

    private double most(int from, int to) {
        double most = 0;
        for (int i = from; i < to; i++) {
            most = Math.max(most, power[i]);
        }
        return most;
    }

    private int frames(double seconds) {
        return (int) Math.round(seconds * sampleRate);
    }
}
