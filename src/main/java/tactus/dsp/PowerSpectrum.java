package tactus.dsp;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The power in each FFT bin of the latest samples, summed over channels so that inverted wiring cannot cancel. The bins
 * add up to about the signal's mean square. Never allocates if the window is a power of two up to 2048 long.
 */
public final class PowerSpectrum {
    private final FloatFFT_1D fft;
    private final float[] window;
    private final float[] buffer;
    private final float[] power;

    /** Uses a window of any shape and scale. */
    public PowerSpectrum(float[] shape) {
        double energy = 0;
        for (float weight : shape) {
            energy += weight * weight;
        }
        window = new float[shape.length];
        for (int i = 0; i < shape.length; i++) {
            window[i] = (float) (shape[i] * Math.sqrt(2 / (energy * shape.length)));
        }
        fft = new FloatFFT_1D(shape.length);
        buffer = new float[shape.length];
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
        for (float[] channel : channels) {
            System.arraycopy(channel, end - buffer.length, buffer, 0, buffer.length);
            for (int i = 0; i < buffer.length; i++) {
                buffer[i] *= window[i];
            }
            fft.realForward(buffer);
            // JTransforms keeps the Nyquist bin where bin 0's imaginary part would be.
            buffer[1] = 0;
            for (int bin = 0; bin < power.length; bin++) {
                power[bin] += buffer[2 * bin] * buffer[2 * bin] + buffer[2 * bin + 1] * buffer[2 * bin + 1];
            }
        }
        return power;
    }
}
