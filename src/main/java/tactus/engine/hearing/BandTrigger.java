package tactus.engine.hearing;

import java.util.Arrays;
import tactus.dsp.RunningMean;

/** One frequency range that fires hits. Audio thread only; never allocates. */
public final class BandTrigger {
    /** A drum's own ringing falls inside this; a drummer's fastest double stroke does not. */
    private static final double RETRIGGER_SECONDS = 0.056;

    /** A kick takes this long to swell. */
    private static final double RISE_SECONDS = 0.024;

    /** The recent mean is added this many times before the logarithm, so that a rise from nothing must also be loud. */
    private static final double MEAN_WEIGHT = 1.5;

    /** The least rise, in nepers, and how many of its standard deviations are added to that (Patin's variance rule). */
    private static final double LEAST_RISE = 0.25;

    private static final double RISE_SPREADS = 1.2;

    /** What spills over from another drum stays under this share of the band's own recent peak. */
    private static final double LEAST_PEAK_SHARE = 0.03;

    /** Steady noise never gets this far over its mean, so such a jump fires even where nothing else is happening. */
    private static final double SURE_RATIO = 20;

    /** For kick, snare and hat at the usual sensitivity: where each is most accurate, over raw and mastered mixes. */
    private static final double[] USUAL_LOG_ODDS = {-0.75, -0.35, -0.55};

    /** A snare's first 4 ms can pass for a kick's, so a doubtful kick must last two steps. In log-odds. */
    private static final double[] FIRST_STEP_MARGINS = {1.5, 0, 0};

    /** A peak is remembered through a quiet bar or two. */
    private static final double PEAK_KEEP = Math.exp(-1.0 / (4 * SubbandAnalyzer.STEPS_PER_SECOND));

    /** A level falls back slowly enough for a light to follow it. */
    private static final double LEVEL_KEEP = Math.exp(-1.0 / (0.06 * SubbandAnalyzer.STEPS_PER_SECOND));

    private final RunningMean mean = new RunningMean(Subbands.MEAN_SECONDS * SubbandAnalyzer.STEPS_PER_SECOND);
    private final RunningMean riseSquare = new RunningMean(Subbands.MEAN_SECONDS * SubbandAnalyzer.STEPS_PER_SECOND);
    private final double[] recent = new double[(int) (RISE_SECONDS * SubbandAnalyzer.STEPS_PER_SECOND)];
    private final double[] recentMeans = new double[recent.length];
    private double lowHz;
    private double highHz;
    private double sensitivity;
    private int drum;

    private int oldest;
    private double energy;
    private double held;
    private double peak;
    private double hardestHit;
    private double restSeconds;
    private double jump;
    private boolean armed;
    private boolean wasOverThreshold;

    BandTrigger() {}

    /** Sets the range, a sensitivity from 0 to 1, and which of the network's drums names its hits, or -1 for none. */
    public void tune(double lowHz, double highHz, double sensitivity, int drum) {
        if (lowHz != this.lowHz || highHz != this.highHz) {
            mean.clear();
            Arrays.fill(recent, Double.MAX_VALUE);
            held = 0;
            peak = 0;
            hardestHit = 0;
        }
        this.lowHz = lowHz;
        this.highHz = highHz;
        this.sensitivity = sensitivity;
        this.drum = drum;
    }

    /** The range's loudness against its own recent peak, from 0 to 1. */
    public double level() {
        return peak > 0 ? Math.sqrt(Math.min(1, held / peak)) : 0;
    }

    int drum() {
        return drum;
    }

    void measure(Subbands bands) {
        energy = bands.energyBetween(lowHz, highHz);
        mean.add(energy);
        // The floor keeps all three from decaying into subnormal numbers, and an empty band's level near 0.
        held = Math.max(energy + 1e-30, held * LEVEL_KEEP);
        peak = Math.max(Math.max(energy, 100 * bands.floor()), peak * PEAK_KEEP);
        hardestHit = Math.max(bands.floor(), hardestHit * PEAK_KEEP);
        restSeconds += 1.0 / SubbandAnalyzer.STEPS_PER_SECOND;
        measureJump(bands.floor());
    }

    /** The velocity of a hit that the network hears now, or 0. */
    int fireOnModel(double logOdds, boolean lively) {
        double threshold = USUAL_LOG_ODDS[drum] + 7 * (0.5 - sensitivity);
        boolean over = logOdds > threshold + (wasOverThreshold ? 0 : FIRST_STEP_MARGINS[drum]);
        wasOverThreshold = logOdds > threshold;
        return fire(over && isNotNoise(lively), logOdds < threshold - 0.5);
    }

    /** The velocity of a hit if the energy has just jumped over its recent mean, or 0. */
    int fireOnEnergy(boolean lively) {
        double strictness = Math.pow(3, 1 - 2 * sensitivity);
        boolean stands = energy > strictness * LEAST_PEAK_SHARE * peak && isNotNoise(lively);
        return fire(jump > strictness && stands, jump < strictness / 2);
    }

    /** Goes by the mean from before the rise, which a first stroke would otherwise lift by itself. */
    private boolean isNotNoise(boolean lively) {
        return lively || energy > SURE_RATIO * recentMeans[oldest];
    }

    /** Sets the rise over the last few steps against the rise that a hit needs. */
    private void measureJump(double floor) {
        double base = MEAN_WEIGHT * mean.get() + 10 * floor;
        double before = 0;
        for (int age = 2; age < recent.length; age++) {
            before = Math.max(before, recent[Math.floorMod(oldest - 1 - age, recent.length)]);
        }
        recent[oldest] = energy;
        recentMeans[oldest] = mean.get();
        oldest = (oldest + 1) % recent.length;
        double rise = energy > before ? Math.log((energy + base) / (before + base)) : 0;
        jump = rise / (LEAST_RISE + RISE_SPREADS * Math.sqrt(riseSquare.add(rise * rise)));
    }

    private int fire(boolean over, boolean under) {
        armed |= under;
        if (!over || !armed || restSeconds < RETRIGGER_SECONDS || sensitivity == 0) {
            return 0;
        }
        armed = false;
        restSeconds = 0;
        hardestHit = Math.max(hardestHit, energy);
        // A sampler's gain goes as the square of velocity, so energy goes as its fourth power.
        return 1 + (int) (126 * Math.sqrt(Math.sqrt(energy / hardestHit)));
    }
}
