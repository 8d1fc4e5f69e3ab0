package tactus.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tactus.testing.Allocation;

class TimelineTest {
    private static final int RATE = 48_000;
    private static final int BLOCK = 240;
    private static final double BLOCK_MS = 5;
    private static final long MS = 1_000_000;

    /** The system's clock may start anywhere, even just before it wraps round. */
    private static final long EPOCH = Long.MAX_VALUE - 3000 * MS;

    private final Timeline timeline = new Timeline(RATE);
    private final Random random = new Random(1);
    private DoubleSummaryStatistics leadMs = new DoubleSummaryStatistics();
    private DoubleSummaryStatistics gapMs = new DoubleSummaryStatistics();
    private long frame;

    @ParameterizedTest
    @ValueSource(doubles = {-200, 200})
    void anAudioClockThatIsOffCausesNoDriftInTwoHours(double partsPerMillion) {
        LongUnaryOperator arrival = nanos -> (long) (nanos * (1 + partsPerMillion / 1e6)) + random.nextLong(MS);
        play(5, arrival);
        play(7200, arrival);
        assertThat(leadMs.getMin()).isPositive();
        assertThat(leadMs.getMax()).isLessThan(2);
        assertEvenWithin(0.005);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 25, 85, 125, 250})
    void audioThatComesInBurstsLeavesEvenlyAndInTime(int burstMs) {
        LongUnaryOperator arrival = nanos -> (nanos / (burstMs * MS) + 1) * burstMs * MS + random.nextLong(MS / 2);
        play(10, arrival);
        play(60, arrival);
        assertThat(leadMs.getMin()).isPositive();
        assertThat(leadMs.getMax()).isLessThan(burstMs + 2);
        assertEvenWithin(0.02);
    }

    @Test
    void aFreezeThatIsCaughtUpMovesNoDeadline() {
        play(5, nanos -> nanos);
        play(5, nanos -> nanos < 5500 * MS ? 5500 * MS : nanos);
        assertThat(leadMs.getMin()).isLessThan(-490);
        assertEvenWithin(0.005);
    }

    @Test
    void audioThatPausesIsOnTimeAgainWithinHalfASecond() {
        play(5, nanos -> nanos);
        play(0.5, nanos -> nanos + 2000 * MS);
        play(5, nanos -> nanos + 2000 * MS);
        assertOnTime();
    }

    @Test
    void theBlockAfterALossIsOnTimeEvenIfTheLossWasNoticedLate() {
        play(5, nanos -> nanos);
        play(0.5, nanos -> nanos + 500 * MS);
        frame += RATE / 2;
        play(5, nanos -> nanos);
        assertOnTime();
    }

    @Test
    void allocatesNothing() {
        play(1, nanos -> nanos);
        Runnable arrivals = () -> {
            for (int i = 0; i < 10_000; i++, frame += BLOCK) {
                timeline.arrive(frame, BLOCK, EPOCH + frame * 1000 * MS / RATE);
            }
        };
        assertThat(Allocation.during(arrivals)).isZero();
    }

    /** Delivers blocks, each when {@code arrival} says that audio of its age comes, and measures only these. */
    private void play(double seconds, LongUnaryOperator arrival) {
        leadMs = new DoubleSummaryStatistics();
        gapMs = new DoubleSummaryStatistics();
        for (long end = frame + (long) (seconds * RATE); frame < end; frame += BLOCK) {
            long now = EPOCH + arrival.applyAsLong(frame * 1000 * MS / RATE);
            long previous = timeline.nanosAt(frame - BLOCK);
            timeline.arrive(frame, BLOCK, now);
            leadMs.accept((timeline.nanosAt(frame) - now) / 1e6);
            gapMs.accept((timeline.nanosAt(frame) - previous) / 1e6);
        }
    }

    private void assertEvenWithin(double ms) {
        assertThat(gapMs.getMin()).isCloseTo(BLOCK_MS, within(ms));
        assertThat(gapMs.getMax()).isCloseTo(BLOCK_MS, within(ms));
    }

    private void assertOnTime() {
        assertThat(leadMs.getMin()).isPositive();
        assertThat(leadMs.getMax()).isLessThan(1);
    }
}
