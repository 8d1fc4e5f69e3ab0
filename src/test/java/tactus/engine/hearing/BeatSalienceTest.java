package tactus.engine.hearing;

import static org.assertj.core.api.Assertions.assertThat;
import static tactus.testing.TestMusic.sine;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tactus.testing.TestMusic;

class BeatSalienceTest {
    private static final int RATE = 48_000;
    private static final double SECONDS = 10;

    private final TestMusic studio = new TestMusic(RATE, 3);

    @Test
    void aGrooveHasABeat() {
        float[] groove = studio.house(124, SECONDS);

        assertThat(chanceOfABeat(groove)).isGreaterThan(0.9);
    }

    @Test
    void aHeldChordHasNoBeat() {
        float[] chord =
                studio.sound(SECONDS, t -> 0.1 * (sine(220 * t) + sine(440 * t) + sine(523 * t) + sine(659 * t)));

        assertThat(chanceOfABeat(chord)).isLessThan(0.2);
    }

    @Test
    void applauseHasNoBeat() {
        Random random = new Random(1);
        float[] applause = studio.silence(SECONDS);
        for (int person = 0; person < 30; person++) {
            double level = 0.02 + 0.1 * random.nextDouble();
            float[] clap = studio.sound(0.05, t -> level * random.nextGaussian() * Math.exp(-t / 0.006));
            double pace = 0.2 + 0.15 * random.nextDouble();
            for (double time = random.nextDouble(); time < SECONDS; time += pace + 0.02 * random.nextGaussian()) {
                studio.place(applause, clap, time);
            }
        }

        assertThat(chanceOfABeat(applause)).isLessThan(0.2);
    }

    /** The mean over the second half. */
    private static double chanceOfABeat(float[] audio) {
        SubbandAnalyzer analyzer = new SubbandAnalyzer(RATE, 1);
        BeatSalience salience = new BeatSalience(analyzer);
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (int at = 0; at + analyzer.wants() <= audio.length; ) {
            int frames = analyzer.wants();
            analyzer.hear(audio, at, frames);
            at += frames;
            if (salience.step(true) && at > audio.length / 2) {
                values.accept(salience.evidence().hasBeat());
            }
        }
        return values.getAverage();
    }
}
