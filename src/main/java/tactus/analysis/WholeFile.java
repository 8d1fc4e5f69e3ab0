package tactus.analysis;

import java.util.List;
import tactus.engine.EngineSettings;
import tactus.methods.Chart;
import tactus.methods.Chart.Curve;
import tactus.methods.Chart.Style;
import tactus.methods.NoTempo;
import tactus.methods.Parameter;
import tactus.methods.Parameters;

/** The default method: the live engine's salience and model of tempo, decoded with the whole file in view. */
final class WholeFile {
    static final int MOST_BEATS_PER_BAR = 12;

    private static final Parameter STEADINESS =
            Parameter.number("steadiness", 0.5, 0, 1, "0 follows every push of a drummer, 1 keeps to one tempo");
    private static final Parameter BEATS_PER_BAR =
            Parameter.whole("beats_per_bar", 0, 0, MOST_BEATS_PER_BAR, "0 tells 3 from 4 by ear");
    static final List<Parameter> PARAMETERS = List.of(
            STEADINESS,
            BEATS_PER_BAR,
            Parameter.minBpm(EngineSettings.DEFAULT.minBpm()),
            Parameter.maxBpm(EngineSettings.DEFAULT.maxBpm()));

    /** Two beats make a length, but it takes a third to confirm it. */
    private static final int FEWEST_BEATS = 3;

    private WholeFile() {}

    static Analysis analyze(Survey survey, Rhythm rhythm, Parameters parameters) throws NoTempo {
        double[] path = BeatPath.find(survey, parameters.minBpm(), parameters.maxBpm(), parameters.number(STEADINESS));
        double[] beats = rhythm.audible(Straightener.straighten(path));
        if (beats.length < FEWEST_BEATS) {
            throw new NoTempo("the clip is too short for " + FEWEST_BEATS + " beats in this range of tempi");
        }
        Grid grid = new Grid(beats, BarPath.find(survey, beats, parameters.whole(BEATS_PER_BAR)));
        Curve salience = Curve.spaced(
                "salience",
                Style.LINE,
                0,
                Survey.FRAME_SECONDS,
                survey.beatScores().between(0, survey.frames()));
        Chart evidence = new Chart("How much each moment sounds like a beat", "seconds", "log odds", List.of(salience));
        return new Analysis(grid.bpm(), rhythm.confidence(beats), grid, evidence, "");
    }
}
