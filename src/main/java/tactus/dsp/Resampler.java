package tactus.dsp;

import java.math.BigInteger;

/**
 * Converts channels to another sample rate with a short windowed sinc, from past samples only. It is made for measuring
 * energy, not for listening: its delay is kept small at the price of a soft edge. Never allocates.
 */
public final class Resampler {
    /** On each side of the kernel's centre; five keep the delay at a fifth of a millisecond for the engine. */
    private static final int ZERO_CROSSINGS = 5;

    /** Enough for every usual pair of rates to be exact; an odd rate takes the nearest phase. */
    private static final int MOST_PHASES = 640;

    private final int fromRate;
    private final int toRate;
    private final int taps;
    private final float[][] kernels;
    private final float[][] inputs;

    /** Where the next output falls after the last input taken, in 1/toRate of an input sample. */
    private int position;

    /** Prepares for calls that each make up to {@code mostOutputs} samples a channel. */
    public Resampler(int fromRate, int toRate, int channels, int mostOutputs) {
        this.fromRate = fromRate;
        this.toRate = toRate;
        double stretch = Math.max(1, (double) fromRate / toRate);
        taps = 4 * (int) Math.ceil(ZERO_CROSSINGS * stretch / 2);
        int common =
                BigInteger.valueOf(fromRate).gcd(BigInteger.valueOf(toRate)).intValue();
        kernels = new float[Math.min(MOST_PHASES, toRate / common)][];
        for (int phase = 0; phase < kernels.length; phase++) {
            kernels[phase] = kernel((double) phase / kernels.length, stretch);
        }
        inputs = new float[channels][taps + (int) Math.ceil(stretch * mostOutputs) + 1];
        position = toRate;
    }

    /** How many input samples a channel the next {@code outputs} samples need. */
    public int inputsFor(int outputs) {
        return (int) ((position + (long) (outputs - 1) * fromRate) / toRate);
    }

    /** Stores one of the inputs that {@link #inputsFor} asked for, counted from 0. */
    public void put(int channel, int index, float sample) {
        inputs[channel][taps + index] = sample;
    }

    /** Turns the stored inputs into {@code outputs} samples of each channel, written from {@code offset}. */
    public void convert(float[][] into, int offset, int outputs) {
        int taken = inputsFor(outputs);
        int first = position / toRate;
        int remainder = position % toRate;
        int stride = fromRate / toRate;
        int excess = fromRate % toRate;
        double phasesPerUnit = (double) kernels.length / toRate;
        for (int i = 0; i < outputs; i++) {
            float[] kernel = kernels[(int) (remainder * phasesPerUnit + 1e-9)];
            for (int channel = 0; channel < inputs.length; channel += 2) {
                filterPair(kernel, channel, first, into, offset + i);
            }
            first += stride;
            remainder += excess;
            if (remainder >= toRate) {
                remainder -= toRate;
                first++;
            }
        }
        position = (first - taken) * toRate + remainder;
        for (float[] input : inputs) {
            System.arraycopy(input, taken, input, 0, taps);
        }
    }

    /** Makes one sample of a channel and of the next, if there is one: a pair takes little longer than one alone. */
    private void filterPair(float[] kernel, int channel, int first, float[][] into, int index) {
        int next = Math.min(channel + 1, inputs.length - 1);
        float[] left = inputs[channel];
        float[] right = inputs[next];
        float leftSum = 0;
        float rightSum = 0;
        for (int tap = 0; tap < kernel.length; tap++) {
            leftSum += kernel[tap] * left[first + tap];
            rightSum += kernel[tap] * right[first + tap];
        }
        into[channel][index] = leftSum;
        into[next][index] = rightSum;
    }

    private float[] kernel(double fraction, double stretch) {
        double[] shape = new double[taps];
        double sum = 0;
        for (int tap = 0; tap < taps; tap++) {
            double distance = tap + 1 - taps / 2.0 - fraction;
            double angle = Math.PI * distance / stretch;
            double edge = 2 * Math.PI * distance / taps;
            double blackman = 0.42 + 0.5 * Math.cos(edge) + 0.08 * Math.cos(2 * edge);
            shape[tap] = blackman * (angle == 0 ? 1 : Math.sin(angle) / angle);
            sum += shape[tap];
        }
        float[] kernel = new float[taps];
        for (int tap = 0; tap < taps; tap++) {
            kernel[tap] = (float) (shape[tap] / sum);
        }
        return kernel;
    }
}
