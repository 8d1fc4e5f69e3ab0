package tactus.output.lighting.dmx;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BreakCheckTest {
    private final BreakCheck check = new BreakCheck();

    @Test
    void aDriverThatIsSlowThreeTimesInARowIsWarnedOfUntilItIsQuickAgain() {
        assertThat(LongStream.of(250, 250, 1, 250, 250, 250, 250, 1)
                        .mapToObj(
                                millis -> check.after(true, millis * 1_000_000).ok())
                        .toList())
                .containsExactly(true, true, true, true, true, false, false, true);
    }

    @Test
    void aDriverThatRefusesTheBreakIsWarnedOfAtOnce() {
        assertThat(check.after(false, 0).problem()).contains("cannot send the break");
    }
}
