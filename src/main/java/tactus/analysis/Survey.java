package tactus.analysis;

import java.util.ArrayList;
import java.util.List;
import tactus.engine.EngineSettings;
import tactus.hearing.Ear;
import tactus.hearing.Evidence;
import tactus.hearing.Salience;
import tactus.methods.Recording;
import tactus.tracking.TempoModel;

/**
 * What the live engine hears in a whole recording, frame by frame: 47 MB an hour. Frame {@code i} is about the moment
 * {@code i * FRAME_SECONDS}, the salience's lag having been taken out.
 */
public final class Survey {
    static final double FRAME_SECONDS = 1.0 / Ear.FRAMES_PER_SECOND;

    /** Phase, place and tempo change slowly, so only every fourth frame's are kept, as the live tracker weighs them. */
    static final int FRAMES_PER_SAMPLE = 4;

    private static final int LAG_FRAMES = (int) Math.round(Salience.LAG_SECONDS / FRAME_SECONDS);

    private final Floats peaks = new Floats();
    private final Floats fluxes = new Floats();
    private final Floats beatScores = new Floats();
    private final Floats downbeats = new Floats();
    private final List<Evidence> samples = new ArrayList<>();
    private final Spectra spectra = new Spectra();
    private int framesHeard;
    private double framePeak;
    private double peak;

    private Survey() {}

    /** Plays the recording once. */
    public static Survey of(Recording recording) {
        Survey survey = new Survey();
        int channels = recording.channels();
        Ear ear = new Ear(recording.sampleRate(), channels);
        Salience salience = new Salience(ear);
        recording.play((samples, frames) -> survey.hear(ear, salience, samples, frames, channels));
        // Silence after the end brings out the evidence about the last moments.
        float[] silence = new float[channels];
        int length = survey.framesHeard;
        while (survey.frames() < length) {
            survey.hear(ear, salience, silence, 1, channels);
        }
        return survey;
    }

    int frames() {
        return fluxes.size();
    }

    double seconds() {
        return frames() * FRAME_SECONDS;
    }

    /** The greatest sample's size. */
    double peak() {
        return peak;
    }

    /** The greatest sample's size in each frame. */
    Floats peaks() {
        return peaks;
    }

    /** {@link Evidence#flux} for each frame. */
    Floats fluxes() {
        return fluxes;
    }

    /** {@link TempoModel#beatScore} for each frame. */
    Floats beatScores() {
        return beatScores;
    }

    /** {@link Evidence#downbeat} for each frame. */
    Floats downbeats() {
        return downbeats;
    }

    /** The whole evidence of every {@link #FRAMES_PER_SAMPLE}th frame, from the first. */
    List<Evidence> samples() {
        return samples;
    }

    /** The subbands, of which frame {@code i} ends at the moment {@code (i + 1) * FRAME_SECONDS}. */
    Spectra spectra() {
        return spectra;
    }

    /** The frame nearest to a time. */
    static int frameAt(double seconds) {
        return (int) Math.round(seconds / FRAME_SECONDS);
    }

    private void hear(Ear ear, Salience salience, float[] audio, int frames, int channels) {
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, ear.wants());
            for (int i = done * channels; i < (done + count) * channels; i++) {
                framePeak = Math.max(framePeak, Math.abs(audio[i]));
            }
            if (ear.hear(audio, done * channels, count) && salience.step(EngineSettings.DEFAULT.usesModel())) {
                spectra.add(ear.fine());
                keep(salience.evidence());
            }
            done += count;
        }
    }

    private void keep(Evidence evidence) {
        peaks.add(framePeak);
        peak = Math.max(peak, framePeak);
        framePeak = 0;
        if (++framesHeard < LAG_FRAMES) {
            return;
        }
        if (frames() % FRAMES_PER_SAMPLE == 0) {
            samples.add(evidence.copy());
        }
        fluxes.add(evidence.flux());
        beatScores.add(TempoModel.beatScore(evidence));
        downbeats.add(evidence.downbeat());
    }
}
