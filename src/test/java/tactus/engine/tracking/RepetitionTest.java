package tactus.engine.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepetitionTest {
    private static final int FRAMES_PER_BEAT = 24;

    private final Repetition repetition = new Repetition();
    private int frames;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aRiffThatComesBackSaysHowManyBeatsWereAdded(int extraBeats) {
        playRiff(1, 4);
        playNotes(2, 8 + extraBeats);
        playRiff(1, 1);

        for (int tried = 0; tried < 4; tried++) {
            double likeness = repetition.likeness(0, 32, 4, tried);
            assertThat(likeness).isBetween(tried == extraBeats ? 0.5 : 0, tried == extraBeats ? 1 : 0.2);
        }
    }

    @Test
    void aNewRiffIsLikeItselfButNotLikeWhatWentBefore() {
        playRiff(1, 4);
        playRiff(2, 3);

        assertThat(repetition.likeness(0, 32, 4, 0)).isLessThan(0.2);
        assertThat(repetition.likeness(32, 48, 4, 0)).isGreaterThan(0.5);
    }

    private void playRiff(long seed, int times) {
        for (int time = 0; time < times; time++) {
            playNotes(seed, 8);
        }
    }

    private void playNotes(long seed, int beats) {
        Random random = new Random(seed);
        float[] contrasts = new float[72];
        for (int end = frames + beats * FRAMES_PER_BEAT; frames < end; frames++) {
            for (int band = 0; frames % (FRAMES_PER_BEAT / 2) == 0 && band < contrasts.length; band++) {
                contrasts[band] = (float) random.nextGaussian();
            }
            repetition.hear(contrasts, (double) frames / FRAMES_PER_BEAT);
        }
    }
}
