package tactus.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tactus.methods.Estimate;
import tactus.methods.NoTempo;
import tactus.methods.Paper;
import tactus.methods.Parameter;
import tactus.methods.Parameters;
import tactus.methods.Recording;

/** A way to find the tempo and beats of a whole recording: Tactus's own, or a paper's. */
public final class Method {
    public static final Method DEFAULT = new Method(null);

    /** The default, and then the papers'. */
    public static final List<Method> ALL = Stream.concat(
                    Stream.of(DEFAULT), Arrays.stream(Paper.values()).map(Method::new))
            .toList();

    private final @Nullable Paper paper;

    private Method(@Nullable Paper paper) {
        this.paper = paper;
    }

    /** What follows {@code --method}. */
    public String id() {
        return paper == null ? "default" : paper.id();
    }

    /** Where the method comes from. */
    public String source() {
        return paper == null ? "The live engine's hearing, decoded with the whole file in view" : paper.source();
    }

    public List<Parameter> parameters() {
        return paper == null ? WholeFile.PARAMETERS : paper.parameters();
    }

    /** Whether it works from the survey alone, or plays the recording again. */
    public boolean usesSurveyAlone() {
        return paper == null;
    }

    /** Analyses a recording, unless its survey shows it to be silence, noise or too short. */
    public Analysis analyze(Recording recording, Survey survey, Parameters parameters) throws NoTempo {
        Rhythm rhythm = new Rhythm(survey);
        rhythm.requirePulse();
        if (paper == null) {
            return WholeFile.analyze(survey, rhythm, parameters);
        }
        Estimate estimate = paper.estimate(recording, parameters);
        double[] beats = estimate.beats().length > 0 ? estimate.beats() : rhythm.steadyBeats(estimate.bpm());
        if (beats.length == 0) {
            throw new NoTempo("none of this method's beats falls on sound");
        }
        return new Analysis(
                estimate.bpm(), rhythm.confidence(beats), Grid.of(beats), estimate.evidence(), estimate.advice());
    }
}
