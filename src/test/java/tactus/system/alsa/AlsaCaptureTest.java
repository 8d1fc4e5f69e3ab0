package tactus.system.alsa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tactus.system.AudioCapture;
import tactus.testing.Allocation;
import tactus.testing.Peers;

/** With the library's own null device, which has endless silence ready. */
class AlsaCaptureTest {
    @BeforeEach
    void needAlsa() {
        Peers.require(AlsaCapture.isAvailable(), "libasound is not installed");
    }

    @Test
    void periodsAreShortThoughTheBufferIsLongAndReadingMakesNoGarbage() {
        byte[] bytes = new byte[4 * 480];
        try (AudioCapture capture = AlsaCapture.open("null", 48_000, 2, 12_000).orElseThrow()) {
            assertThat(capture.periodFrames()).isEqualTo(192);
            assertThat(capture.read(bytes)).isEqualTo(480);
            Runnable reading = () -> capture.read(bytes);
            // The least of many, since compiling a method may allocate once.
            assertThat(LongStream.range(0, 100)
                            .map(i -> Allocation.during(reading))
                            .min())
                    .hasValue(0);
        }
    }
}
