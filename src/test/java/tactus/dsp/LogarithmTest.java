package tactus.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LogarithmTest {
    @Test
    void itIsRightToAFloatsLastPlaces() {
        for (float value = 1e-30f; value < 1e30f; value *= 1.003f) {
            float exact = (float) Math.log(value);
            assertThat(Logarithm.of(value)).isCloseTo(exact, within(4 * Math.ulp(exact)));
        }
        assertThat(Logarithm.of(1)).isZero();
    }
}
