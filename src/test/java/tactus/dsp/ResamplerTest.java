package tactus.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void eachChannelKeepsItsOwnLevel(int channels) {
        Resampler resampler = new Resampler(44_100, 24_000, channels, 96);
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < resampler.inputsFor(96); i++) {
                resampler.put(channel, i, channel + 1);
            }
        }
        float[][] output = new float[channels][96];

        resampler.convert(output, 0, 96);

        for (int channel = 0; channel < channels; channel++) {
            assertThat(output[channel][95]).isCloseTo(channel + 1, within(1e-5f));
        }
    }
}
