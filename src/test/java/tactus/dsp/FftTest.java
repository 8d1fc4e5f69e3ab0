package tactus.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32, 512, 1024, 2048})
    void everyBinHasThePowerThatJTransformsGivesIt(int size) {
        Random random = new Random(size);
        float[] real = new float[size];
        float[] imaginary = new float[size];
        double[] expected = new double[2 * size];
        for (int i = 0; i < size; i++) {
            real[i] = (float) random.nextGaussian();
            imaginary[i] = (float) random.nextGaussian();
            expected[2 * i] = real[i];
            expected[2 * i + 1] = imaginary[i];
        }
        new DoubleFFT_1D(size).complexForward(expected);

        Fft fft = new Fft(size);
        fft.transform(real, imaginary);

        for (int bin = 0; bin < size; bin++) {
            assertThat(Math.sqrt(fft.power(bin)))
                    .isCloseTo(Math.hypot(expected[2 * bin], expected[2 * bin + 1]), within(2e-6 * Math.sqrt(size)));
        }
    }
}
