package tactus.dsp;

import java.util.Arrays;

/** A Butterworth filter of any order, as a chain of {@link Biquad}s. Allocates only when constructed. */
public final class Butterworth {
    private final Biquad.Pass pass;
    private final int order;
    private final Biquad[] sections;

    /** The corner, where half the power passes, is a fraction of the sample rate below one half. */
    public Butterworth(Biquad.Pass pass, int order, double corner) {
        this.pass = pass;
        this.order = order;
        sections = new Biquad[(order + 1) / 2];
        Arrays.setAll(sections, section -> new Biquad());
        tune(corner);
    }

    /** Moves the corner. */
    public void tune(double corner) {
        for (int pair = 0; pair < order / 2; pair++) {
            sections[pair].tune(pass, corner, 0.5 / Math.sin(Math.PI * (2 * pair + 1) / (2 * order)));
        }
        if (order % 2 == 1) {
            sections[order / 2].tuneFirstOrder(pass, corner);
        }
    }

    /** Forgets the samples so far. */
    public void clear() {
        for (Biquad section : sections) {
            section.clear();
        }
    }

    /** Filters the next samples in place. */
    public void filter(float[] samples) {
        for (Biquad section : sections) {
            section.filter(samples);
        }
    }
}
