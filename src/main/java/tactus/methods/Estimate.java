package tactus.methods;

/**
 * What a method found.
 *
 * @param beats their times in seconds; empty from a method that finds only a tempo
 * @param advice lines for the user, or empty
 */
public record Estimate(double bpm, double[] beats, Chart evidence, String advice) {
    static Estimate tempoOnly(double bpm, Chart evidence) {
        return new Estimate(bpm, new double[0], evidence, "");
    }
}
