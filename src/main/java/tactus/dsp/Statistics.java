package tactus.dsp;

import java.util.Arrays;

/** Summaries of whole arrays. Some allocate, so they are not for the audio thread. */
public final class Statistics {
    private Statistics() {}

    /** The mean, or NaN of no values. */
    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** The mean square distance from the mean. */
    public static double variance(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (double value : values) {
            sum += (value - mean) * (value - mean);
        }
        return sum / values.length;
    }

    /** The median, or NaN of no values. */
    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The index of the first of the greatest values. */
    public static int indexOfMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    /** The distance from each value to the next. */
    public static double[] differences(double[] values) {
        double[] differences = new double[Math.max(0, values.length - 1)];
        Arrays.setAll(differences, i -> values[i + 1] - values[i]);
        return differences;
    }
}
