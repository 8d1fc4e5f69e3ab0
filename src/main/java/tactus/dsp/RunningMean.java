package tactus.dsp;

/** A mean that forgets: the plain mean of all values at first, then an exponential one. Never allocates. */
public final class RunningMean {
    /** Added to every value, so that a long silence never decays into the slow subnormal numbers. */
    private static final double TINY = 1e-30;

    private final double span;
    private double count;
    private double mean;

    /** Remembers about {@code span} values. */
    public RunningMean(double span) {
        this.span = span;
    }

    /** Takes a value in, and returns the new mean. */
    public double add(double value) {
        count = Math.min(span, count + 1);
        mean += (value + TINY - mean) / count;
        return mean;
    }

    public double get() {
        return mean;
    }

    /** Forgets every value. */
    public void clear() {
        count = 0;
        mean = 0;
    }
}
