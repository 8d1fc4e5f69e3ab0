package tactus.engine.tracking;

/**
 * The ways in which music keeps time, each a model for {@link BeatPredictor}. The figures were fitted to whole songs by
 * bands and by machines. Deviations are in seconds, for one beat.
 */
enum Timekeeping {
    /** A sequencer, or people who play to a click. */
    MACHINE(0.007, 0.0001, 0, 0.00001, 0, 1, 0.002),
    TIGHT_BAND(0.0015, 0.0085, 0.012, 0.0001, 0, 1, 0.025),
    LOOSE_BAND(0.013, 0.045, 0.0055, 0.0008, 0, 10, 0.04),
    /** A pitch fader, or a band that speeds up. */
    RAMP(0.014, 0.002, 0, 0.0003, 0.001, 0.2, 0.13),
    /** A tempo that changes in steps. */
    STEPS(0.003, 0.002, 0, 0.01, 0, 0.3, 0.04);

    /** How far a beat is heard from where it belongs, with no effect on the next. */
    final double jitter;

    /** How far the beats move for good. */
    final double slip;

    /** How far the period moves for a few beats, as in a rushed fill. */
    final double push;

    /** How far the period moves for good. */
    final double drift;

    /** How far the period's steady change moves. */
    final double ramp;

    /** How common it is, against the others. */
    final double prior;

    /** The chance that it ends at each beat. */
    final double ending;

    Timekeeping(double jitter, double slip, double push, double drift, double ramp, double prior, double ending) {
        this.jitter = jitter;
        this.slip = slip;
        this.push = push;
        this.drift = drift;
        this.ramp = ramp;
        this.prior = prior;
        this.ending = ending;
    }
}
