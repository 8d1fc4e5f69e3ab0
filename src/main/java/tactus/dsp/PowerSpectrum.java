package tactus.dsp;

import java.util.Arrays;

/**
 * The power in each FFT bin of the latest samples, summed over channels so that inverted wiring cannot cancel. The bins
 * add up to about the signal's mean square. Never allocates.
 */
public final class PowerSpectrum {
    private final Fft fft;
    private final float[] window;
    private final float[] left;
    private final float[] right;
    private final float[] power;

    /** Uses a window of any shape and scale, whose length is a power of two. */
    public PowerSpectrum(float[] shape) {
        double energy = 0;
        for (float weight : shape) {
            energy += weight * weight;
        }
        window = new float[shape.length];
        for (int i = 0; i < shape.length; i++) {
            window[i] = (float) (shape[i] * Math.sqrt(2 / (energy * shape.length)));
        }
        fft = new Fft(shape.length);
        left = new float[shape.length];
        right = new float[shape.length];
        power = new float[shape.length / 2];
    }

    /**
     * A window that rises slowly and falls in its last {@code fall} samples, so that a new sound counts in full almost
     * at once. With a fall of half the size it is Hann's.
     */
    public static float[] window(int size, int fall) {
        float[] window = new float[size];
        int rise = size - fall;
        for (int i = 0; i < size; i++) {
            double sine = Math.sin(Math.PI / 2 * (i < rise ? (i + 0.5) / rise : (size - i - 0.5) / fall));
            window[i] = (float) (sine * sine);
        }
        return window;
    }

    /** Measures the window that ends just before index {@code end} of each channel. The result is reused. */
    public float[] measure(float[][] channels, int end) {
        Arrays.fill(power, 0);
        for (int channel = 0; channel < channels.length; channel += 2) {
            cut(channels[channel], end, left);
            if (channel + 1 < channels.length) {
                cut(channels[channel + 1], end, right);
            } else {
                Arrays.fill(right, 0);
            }
            addPair();
        }
        return power;
    }

    private void cut(float[] channel, int end, float[] into) {
        System.arraycopy(channel, end - window.length, into, 0, window.length);
        for (int i = 0; i < window.length; i++) {
            into[i] *= window[i];
        }
    }

    /** Two channels as the real and imaginary parts of one FFT, where their powers add up to those of bins k and -k. */
    private void addPair() {
        fft.transform(left, right);
        power[0] += fft.power(0);
        for (int bin = 1; bin < power.length; bin++) {
            power[bin] += 0.5f * (fft.power(bin) + fft.power(window.length - bin));
        }
    }
}
