package tactus.engine.hearing;

import tactus.dsp.Logarithm;
import tactus.dsp.PowerSpectrum;
import tactus.dsp.RunningMean;

/**
 * Energies in bands that widen with frequency, each set against its own recent mean (Patin, "Beat Detection
 * Algorithms"), which makes all that follows independent of level. Audio thread only; never allocates.
 */
public final class Subbands {
    /** About a bar, so that a whole pattern's loud and quiet moments share one mean. */
    static final double MEAN_SECONDS = 2;

    /** What {@link #shape} gains when the energy grows by a factor of e. */
    static final double SHAPE_PER_NEPER = 0.29;

    /** A band 60 dB under the whole sound holds only leakage and coding noise, which must not count as music. */
    private static final double RELATIVE_FLOOR = 1e-6;

    /** Under 16-bit dither. */
    private static final double ABSOLUTE_FLOOR = 1e-11;

    /** Keeps the logarithm of a band that has gone quiet from swinging. */
    private static final float RATIO_FLOOR = 0.2f;

    private final PowerSpectrum spectrum;
    private final double binHz;
    private final double[] centres;
    private final int[] firstBins;
    private final float[][] weights;
    private final RunningMean[] means;
    private final RunningMean totalMean;
    private final float[] energies;
    private final float[] ratios;
    private final float[] contrasts;
    private final float[] shapes;
    private float[] power;

    Subbands(int windowSize, int fallSize, int perSecond, double[] centres) {
        this.centres = centres;
        spectrum = new PowerSpectrum(PowerSpectrum.window(windowSize, fallSize));
        binHz = (double) SubbandAnalyzer.RATE / windowSize;
        power = new float[windowSize / 2];
        int count = centres.length;
        firstBins = new int[count];
        weights = new float[count][];
        means = new RunningMean[count];
        for (int band = 0; band < count; band++) {
            layTriangle(band);
            means[band] = new RunningMean(MEAN_SECONDS * perSecond);
        }
        totalMean = new RunningMean(MEAN_SECONDS * perSecond);
        energies = new float[count];
        ratios = new float[count];
        contrasts = new float[count];
        shapes = new float[count];
    }

    /** Centres that are {@code growth} of their frequency apart, no closer than a least gap, and wider past a knee. */
    static double[] centres(int count, double firstHz, double leastGapHz, double growth, double kneeHz) {
        double[] centres = new double[count];
        double hertz = firstHz;
        for (int band = 0; band < count; band++) {
            centres[band] = hertz;
            hertz += Math.max(leastGapHz, hertz * growth * Math.max(1, hertz / kneeHz));
        }
        return centres;
    }

    public int count() {
        return centres.length;
    }

    public double centreHz(int band) {
        return centres[band];
    }

    /** The band's energy over its recent mean. */
    public float ratio(int band) {
        return ratios[band];
    }

    /** The logarithm of {@link #ratio}: about 0 for steady sound, from -1.6 in a gap to 5 at a sudden attack. */
    public float contrast(int band) {
        return contrasts[band];
    }

    /** The band's energy against the whole sound's recent mean, on a log scale: about 0 at -30 dB, and 1 per 15 dB. */
    public float shape(int band) {
        return shapes[band];
    }

    /** The energy between two frequencies; a bin at the edge counts for its share. */
    double energyBetween(double lowHz, double highHz) {
        double low = lowHz / binHz + 0.5;
        double high = Math.min(highHz / binHz + 0.5, power.length);
        if (high <= low) {
            return 0;
        }
        int first = (int) low;
        int last = (int) Math.ceil(high) - 1;
        double sum = 0;
        for (int bin = first; bin <= last; bin++) {
            sum += power[bin];
        }
        return Math.max(0, sum - power[first] * (low - first) - power[last] * (last + 1 - high));
    }

    /** Every band's {@link #contrast}. The result is reused. */
    public float[] contrasts() {
        return contrasts;
    }

    /** Every band's {@link #shape}. The result is reused. */
    public float[] shapes() {
        return shapes;
    }

    /** The energy under which a band counts as empty. */
    double floor() {
        return RELATIVE_FLOOR * totalMean.get() + ABSOLUTE_FLOOR;
    }

    /** Measures the samples just before index {@code end} of each channel. */
    void measure(float[][] history, int end) {
        power = spectrum.measure(history, end);
        double total = 0;
        for (int band = 0; band < energies.length; band++) {
            float[] triangle = weights[band];
            float energy = 0;
            for (int i = 0; i < triangle.length; i++) {
                energy += triangle[i] * power[firstBins[band] + i];
            }
            energies[band] = energy;
            total += energy;
        }
        totalMean.add(total);
        double floor = floor();
        for (int band = 0; band < energies.length; band++) {
            ratios[band] = (float) (energies[band] / (means[band].add(energies[band]) + floor));
            contrasts[band] = Logarithm.of(ratios[band] + RATIO_FLOOR);
            shapes[band] = (float) (SHAPE_PER_NEPER * Logarithm.of((float) (energies[band] / floor) + 1) - 2);
        }
    }

    /** Each band's weights rise from the centre below it and fall to the centre above. */
    private void layTriangle(int band) {
        double centre = centres[band] / binHz;
        double below = band > 0 ? centres[band - 1] / binHz : 2 * centre - centres[1] / binHz;
        double above = band + 1 < centres.length ? centres[band + 1] / binHz : power.length;
        firstBins[band] = Math.max(1, (int) Math.ceil(below));
        weights[band] = new float[Math.min(power.length, (int) Math.ceil(above)) - firstBins[band]];
        for (int i = 0; i < weights[band].length; i++) {
            int bin = firstBins[band] + i;
            weights[band][i] =
                    (float) (bin < centre ? (bin - below) / (centre - below) : (above - bin) / (above - centre));
        }
    }
}
