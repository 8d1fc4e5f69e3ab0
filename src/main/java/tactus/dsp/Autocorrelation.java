package tactus.dsp;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** How like itself a signal is after each delay, by way of the FFT. Allocates, so it is not for the audio thread. */
public final class Autocorrelation {
    private Autocorrelation() {}

    /** For each lag from 0, the sum of {@code signal[i] * signal[i + lag]}, with zeros past the end. */
    public static double[] of(double[] signal) {
        int size = Integer.highestOneBit(Math.max(1, signal.length)) * 4;
        double[] buffer = Arrays.copyOf(signal, size);
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        fft.realForward(buffer);
        // The first two places hold the two real bins, 0 and Nyquist.
        buffer[0] *= buffer[0];
        buffer[1] *= buffer[1];
        for (int i = 2; i < size; i += 2) {
            buffer[i] = buffer[i] * buffer[i] + buffer[i + 1] * buffer[i + 1];
            buffer[i + 1] = 0;
        }
        fft.realInverse(buffer, true);
        return Arrays.copyOf(buffer, signal.length);
    }
}
