package tactus.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static tactus.engine.EngineRecorder.RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tactus.engine.EngineRecorder.Event;
import tactus.testing.TestMusic;

/** Hits put on their strokes, for a latency. */
class ExactHitsTest {
    private static final int STROKES = 32;

    /** Until then the engine may still take one drum over and over for steady noise. */
    private static final double SETTLED_SECONDS = 3.5;

    private record Stroke(double seconds, double gain) {}

    @ParameterizedTest
    @CsvSource({"0, 48000", "1, 48000", "2, 48000", "0, 44100", "1, 96000", "0, 8000"})
    void aDrumsNotesAreOnItsStrokesAndRankAsTheyDoEvenWithOneSideInverted(int drum, int rate) {
        TestMusic studio = new TestMusic(rate, 2);
        float[] sound = drum == 0 ? studio.kick() : drum == 1 ? studio.snare() : studio.hat();
        float[] mono = studio.noise(STROKES * 0.25 + 1, 1e-4);
        Random random = new Random(3);
        List<Stroke> strokes = IntStream.range(0, STROKES)
                .mapToObj(i -> new Stroke(0.5 + 0.25 * i + 0.02 * random.nextDouble(), Math.pow(0.6, i * 7 % 3)))
                .toList();
        strokes.forEach(stroke -> studio.place(mono, scaled(sound, stroke.gain), stroke.seconds));
        float[] stereo = new float[2 * mono.length];
        for (int i = 0; i < stereo.length; i++) {
            stereo[i] = i % 2 == 0 ? mono[i / 2] : -mono[i / 2];
        }
        EngineRecorder recorder = new EngineRecorder(rate, 2, EngineSettings.DEFAULT);
        recorder.engine.setExact(true);
        double[] hits = recorder.play(stereo).times("hit", drum);

        List<Integer> softestFirst = new ArrayList<>();
        for (Stroke stroke : strokes.stream()
                .sorted(Comparator.comparingDouble(Stroke::gain))
                .toList()) {
            double due = stroke.seconds + Engine.EXACT_LATENCY_SECONDS;
            double error = EngineRecorder.offset(due, hits);
            if (stroke.seconds > SETTLED_SECONDS && Math.abs(error) < 0.1) {
                assertThat(error).isBetween(-0.001, 0.001);
                int hit = recorder.events.indexOf(new Event(Math.round((due + error) * rate), "hit", drum));
                softestFirst.add(recorder.events.get(hit + 1).value() / 4);
            }
        }
        assertThat(softestFirst).hasSizeGreaterThan(STROKES / 2);
        assertThat(softestFirst.get(softestFirst.size() - 1)).isGreaterThan(softestFirst.get(0));
        for (int i = 1; i < softestFirst.size(); i++) {
            assertThat(softestFirst.get(i)).isGreaterThanOrEqualTo(softestFirst.get(i - 1) - 1);
        }
    }

    /** A hat that leads by 3 ms is the first sharp edge, and must not be taken for the kick's. */
    @Test
    void aKickJustAfterAHatKeepsItsOwnTime() {
        TestMusic studio = new TestMusic(RATE, 2);
        float[] audio = studio.noise(9, 1e-4);
        studio.place(
                audio,
                studio.hat(),
                IntStream.range(0, 32).mapToDouble(i -> 0.497 + 0.25 * i).toArray());
        double[] kicks = IntStream.range(0, 16).mapToDouble(i -> 0.5 + 0.5 * i).toArray();
        double[] hits = exactHits(studio.place(audio, studio.kick(), kicks), 0);
        assertThat(Arrays.stream(kicks)
                        .skip(1)
                        .map(kick -> EngineRecorder.offset(kick + Engine.EXACT_LATENCY_SECONDS, hits))
                        .filter(error -> Math.abs(error) < 0.1))
                .hasSizeGreaterThan(10)
                .allMatch(error -> Math.abs(error) < 0.001);
    }

    @Test
    void aTrackThatBeginsOnAStrokeHasItsNote() {
        TestMusic studio = new TestMusic(RATE, 2);
        assertThat(exactHits(studio.place(studio.silence(0.5), studio.kick(), 0), 0)[0])
                .isBetween(Engine.EXACT_LATENCY_SECONDS, Engine.EXACT_LATENCY_SECONDS + 0.001);
    }

    @Test
    void theSameHitsComeInOrderAndInsideTheirBlocksAtAnyBlockSize() {
        float[] music = new TestMusic(RATE, 1).house(126, 5);
        // It begins on a stroke, which only exact hits hear as they would after silence.
        float[] audio = Arrays.copyOfRange(music, RATE / 4, music.length + RATE);
        float[] afterSilence = new float[RATE / 2 + audio.length];
        System.arraycopy(audio, 0, afterSilence, RATE / 2, audio.length);
        EngineRecorder whole = new EngineRecorder(EngineSettings.DEFAULT);
        whole.engine.setExact(true);
        whole.play(audio);
        EngineRecorder pieces = new EngineRecorder(EngineSettings.DEFAULT);
        pieces.engine.setExact(true);
        for (int frame = 0; frame < audio.length; frame += 50) {
            int before = pieces.events.size();
            pieces.engine.process(audio, frame, 50);
            for (Event event : pieces.events.subList(before, pieces.events.size())) {
                assertThat(event.frame()).isBetween((long) frame, frame + 49L);
            }
        }
        assertThat(pieces.events).isEqualTo(whole.events).isSortedAccordingTo(Comparator.comparingLong(Event::frame));
        assertThat(whole.times("hit"))
                .isNotEmpty()
                .hasSameSizeAs(EngineRecorder.of(afterSilence).times("hit"));
    }

    private static double[] exactHits(float[] audio, int band) {
        EngineRecorder recorder = new EngineRecorder(EngineSettings.DEFAULT);
        recorder.engine.setExact(true);
        return recorder.play(audio).times("hit", band);
    }

    private static float[] scaled(float[] sound, double gain) {
        float[] scaled = new float[sound.length];
        for (int i = 0; i < sound.length; i++) {
            scaled[i] = (float) (gain * sound[i]);
        }
        return scaled;
    }
}
