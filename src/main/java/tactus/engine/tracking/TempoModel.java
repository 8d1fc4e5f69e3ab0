package tactus.engine.tracking;

import tactus.engine.hearing.BeatEvidence;

/** The tempi worth weighing, and what a frame's evidence says for a beat, a phase and a tempo, as log-likelihoods. */
public final class TempoModel {
    /** From 30 to 300 BPM in steps of 1.4%. */
    public static final int TEMPI = 167;

    static final double SLOWEST_BPM = 30;
    static final double LOG_STEP = Math.log(10) / (TEMPI - 1);

    /** A beat's evidence falls off like a bell this wide; players stray about as far. */
    public static final double BEAT_WIDTH_SECONDS = 0.018;

    // Neighbouring frames say much the same, so each counts for less than it claims.
    private static final double BEAT_WEIGHT = 0.5;
    private static final double FLUX_WEIGHT = 0.25;
    private static final double PLAIN_FLUX_WEIGHT = 0.9;
    private static final double PHASE_WEIGHT = 0.08;
    private static final double TEMPO_WEIGHT = 0.01;
    private static final double PRIOR_WEIGHT = 0.005;
    private static final double PLAIN_PRIOR_WEIGHT = 0.02;

    // A frame that sounds this much like a beat speaks neither for nor against one. Lower values favour faster tempi.
    private static final double NEUTRAL_BEAT = 0.07;
    private static final double NEUTRAL_FLUX = 0.45;

    // The network is never trusted to rule a thing out.
    private static final double BEAT_DOUBT = 0.02;
    private static final double PHASE_DOUBT = 0.02;
    private static final double TEMPO_DOUBT = 0.01;

    /** Where most people tap. */
    private static final double LIKELIEST_BPM = 118;

    private TempoModel() {}

    public static double bpm(int tempo) {
        return SLOWEST_BPM * Math.exp(tempo * LOG_STEP);
    }

    /** What the frame says for a beat falling right on it; about 0 if it cannot tell. */
    public static double beatScore(BeatEvidence evidence) {
        double flux = evidence.flux() - NEUTRAL_FLUX;
        if (!evidence.modelled()) {
            return PLAIN_FLUX_WEIGHT * flux;
        }
        return FLUX_WEIGHT * flux
                + BEAT_WEIGHT * Math.log((evidence.beat() + BEAT_DOUBT) / (NEUTRAL_BEAT + BEAT_DOUBT));
    }

    /** What the frame says for being this far, from 0 to 1, through a beat. */
    public static double phaseScore(BeatEvidence evidence, double phase) {
        double position = phase * BeatEvidence.PHASES;
        int below = (int) position;
        double low = evidence.phase(below % BeatEvidence.PHASES);
        double high = evidence.phase((below + 1) % BeatEvidence.PHASES);
        return PHASE_WEIGHT * Math.log(low + (position - below) * (high - low) + PHASE_DOUBT);
    }

    /** How far a tempo is from where most people tap. */
    static double octavesFromUsual(double bpm) {
        return Math.abs(Math.log(bpm / LIKELIEST_BPM) / Math.log(2));
    }

    /** What the frame, and a taste for middling tempi, say for this tempo. */
    public static double tempoScore(BeatEvidence evidence, double bpm) {
        double octaves = octavesFromUsual(bpm);
        double prior = evidence.modelled() ? PRIOR_WEIGHT : PLAIN_PRIOR_WEIGHT;
        return TEMPO_WEIGHT * Math.log(evidence.tempo(bpm) + TEMPO_DOUBT) - prior * octaves * octaves;
    }
}
