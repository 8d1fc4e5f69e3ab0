package tactus.hearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
    /** The trainer saves a trial run beside the weights: a table of inputs, and one of its own outputs. */
    @ParameterizedTest
    @ValueSource(strings = {"beats", "drums"})
    void theJavaNetworkAnswersAsTheTrainedOneDid(String name) {
        ByteBuffer trial = Network.resource(name + ".trial");
        float[][] inputs = Layer.table(trial);
        float[][] outputs = Layer.table(trial);
        Network network = new Network(name);

        assertThat(inputs.length).isGreaterThan(20);
        for (int instant = 0; instant < inputs.length; instant++) {
            int bands = inputs[instant].length / 2;
            float[] shapes = Arrays.copyOfRange(inputs[instant], 0, bands);
            float[] contrasts = Arrays.copyOfRange(inputs[instant], bands, 2 * bands);

            assertThat(network.apply(shapes, contrasts)).containsExactly(outputs[instant], within(0.01f));
        }
    }
}
