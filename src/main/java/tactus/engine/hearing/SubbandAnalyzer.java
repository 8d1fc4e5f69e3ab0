package tactus.engine.hearing;

import tactus.dsp.Resampler;
import tactus.dsp.RunningMean;

/**
 * Cuts any input into steps of 4 ms at one internal rate, and measures two sets of subbands: quick ones at each step, for
 * hits, and fine ones at every fifth step (a frame), for the beat. Audio thread only; never allocates.
 */
public final class SubbandAnalyzer {
    public static final int STEPS_PER_SECOND = 250;
    public static final int STEPS_PER_FRAME = 5;
    public static final int FRAMES_PER_SECOND = STEPS_PER_SECOND / STEPS_PER_FRAME;

    /** High enough for a hi-hat, and half of the commonest live rate. */
    static final int RATE = 24_000;

    private static final int STEP_SAMPLES = RATE / STEPS_PER_SECOND;
    private static final int LONGEST_WINDOW = 2048;

    /** With room for some steps more than a window, the history need not be moved at every step. */
    private static final int HISTORY = LONGEST_WINDOW + 8 * STEP_SAMPLES;

    /** 60 dB over full scale: no sound, but a fault upstream, which is heard as silence. */
    private static final float LOUDEST_SAMPLE = 1000;

    /** A corner at 10 Hz takes away a DC offset and leaves the deepest kick. */
    private static final double OFFSET_FOLLOW = 2 * Math.PI * 10 / RATE;

    /** 72 dB under full scale. */
    public static final double SILENT_POWER = 6e-8;

    private static final double LEVEL_SECONDS = 0.05;

    private final int channels;
    private final Resampler resampler;
    private final float[][] history;
    private final double[] offsets;
    private final RunningMean power = new RunningMean(LEVEL_SECONDS * STEPS_PER_SECOND);

    /** 21 ms that fall in the last 2, in 26 bands. */
    private final Subbands quick = new Subbands(512, 48, STEPS_PER_SECOND, Subbands.centres(26, 47, 47, 0.2, 12_000));

    /** 85 ms that fall in the last 12, in 72 bands: semitones from 200 Hz to 2.5 kHz, so that chords are heard. */
    private final Subbands fine =
            new Subbands(LONGEST_WINDOW, 288, FRAMES_PER_SECOND, Subbands.centres(72, 35, 12, 0.0595, 2500));

    private final NoiseGate noiseGate = new NoiseGate(fine);

    private int historyEnd = LONGEST_WINDOW;
    private int wanted;
    private int taken;
    private int stepInFrame;
    private boolean quickIsStale;
    private boolean fineIsStale;

    public SubbandAnalyzer(int sampleRate, int channels) {
        this.channels = channels;
        resampler = new Resampler(sampleRate, RATE, channels, STEP_SAMPLES);
        history = new float[channels][HISTORY];
        offsets = new double[channels];
        wanted = resampler.inputsFor(STEP_SAMPLES);
    }

    /** The sample itself, or silence in place of NaN, infinity or a huge spike. */
    public static float sane(float sample) {
        return Math.abs(sample) <= LOUDEST_SAMPLE ? sample : 0;
    }

    /** How many more input frames complete this step. */
    public int wants() {
        return wanted - taken;
    }

    /** Takes at most {@link #wants()} interleaved frames, and says whether they completed a step. */
    public boolean hear(float[] samples, int offset, int frames) {
        for (int channel = 0; channel < channels; channel++) {
            for (int frame = 0; frame < frames; frame++) {
                resampler.put(channel, taken + frame, sane(samples[offset + frame * channels + channel]));
            }
        }
        taken += frames;
        if (taken < wanted) {
            return false;
        }
        step();
        return true;
    }

    /** Whether the last step also completed a frame, so that {@link #fine()} is fresh. */
    public boolean endedFrame() {
        return stepInFrame == 0;
    }

    /** The quick subbands, measured when first asked for in a step. Ask at every step, or not at all. */
    public Subbands quick() {
        if (quickIsStale) {
            quickIsStale = false;
            quick.measure(history, historyEnd);
        }
        return quick;
    }

    /** The fine subbands, measured when first asked for at a frame's end. Ask at every frame, or not at all. */
    public Subbands fine() {
        if (fineIsStale) {
            fineIsStale = false;
            fine.measure(history, historyEnd);
            noiseGate.measure(fine);
        }
        return fine;
    }

    /** The loudest channel's mean square over about the last tenth of a second. */
    public double power() {
        return power.get();
    }

    /** Whether there is less sound than an idle input's hiss. */
    public boolean isSilent() {
        return power.get() < SILENT_POWER;
    }

    /** Whether the fine subbands have lately moved more than steady noise would move them. */
    boolean isLively() {
        return noiseGate.isMoreThanChance();
    }

    private void step() {
        if (historyEnd == HISTORY) {
            for (float[] channel : history) {
                System.arraycopy(channel, HISTORY - LONGEST_WINDOW, channel, 0, LONGEST_WINDOW);
            }
            historyEnd = LONGEST_WINDOW;
        }
        resampler.convert(history, historyEnd, STEP_SAMPLES);
        historyEnd += STEP_SAMPLES;
        wanted = resampler.inputsFor(STEP_SAMPLES);
        taken = 0;
        double loudest = 0;
        for (int channel = 0; channel < channels; channel++) {
            loudest = Math.max(loudest, removeOffset(channel));
        }
        power.add(loudest);
        stepInFrame = (stepInFrame + 1) % STEPS_PER_FRAME;
        quickIsStale = true;
        fineIsStale = endedFrame();
    }

    /** Filters the newest step in place, and returns its mean square. */
    private double removeOffset(int channel) {
        float[] samples = history[channel];
        double offset = offsets[channel];
        double sum = 0;
        for (int i = historyEnd - STEP_SAMPLES; i < historyEnd; i++) {
            double sample = samples[i] - offset;
            offset += OFFSET_FOLLOW * sample;
            samples[i] = (float) sample;
            sum += sample * sample;
        }
        // Left to decay, the offset would turn subnormal, and every FFT after it slow.
        offsets[channel] = Math.abs(offset) < 1e-12 ? 0 : offset;
        return sum / STEP_SAMPLES;
    }
}
