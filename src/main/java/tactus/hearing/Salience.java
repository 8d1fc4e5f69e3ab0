package tactus.hearing;

/** Judges how much each frame sounds like a beat, and like a bar's first. Audio thread only; never allocates. */
public final class Salience {
    /** The clock predicts, so evidence may come late; the network is surer once it has heard a note begin. */
    public static final double LAG_SECONDS = 0.06;

    /** Flux peaks a frame after an attack; two more bring it level with the network. */
    private static final int FLUX_DELAY_FRAMES = 2;

    /** With all bands alike, the open hat between the beats wins in a quarter of dance music. */
    private static final double BASS_WEIGHT = 3;

    private static final double BASS_HZ = 200;
    private static final double TREBLE_WEIGHT = 0.4;
    private static final double TREBLE_HZ = 4500;

    /** Without the network, a bar begins where the kick and the bass note are strongest. */
    private static final double ACCENT_HZ = 130;

    private final Ear ear;
    private final Network network = new Network("beats");
    private final Flux flux;
    private final Flux accent;
    private final double[] fluxes = new double[FLUX_DELAY_FRAMES];
    private final double[] accents = new double[FLUX_DELAY_FRAMES];
    private final Evidence evidence = new Evidence();
    private int oldest;

    public Salience(Ear ear) {
        this.ear = ear;
        flux = new Flux(ear.fine(), hertz -> hertz < BASS_HZ ? BASS_WEIGHT : hertz > TREBLE_HZ ? TREBLE_WEIGHT : 1);
        accent = new Flux(ear.fine(), hertz -> hertz < ACCENT_HZ ? 1 : 0);
    }

    /** Call whenever the ear has ended a frame. The result is reused. */
    public Evidence judge(boolean usesModel) {
        Subbands bands = ear.fine();
        if (usesModel) {
            evidence.setModelled(fluxes[oldest], network.apply(bands.shapes(), bands.contrasts()));
        } else {
            evidence.setPlain(fluxes[oldest], Evidence.sigmoid(accents[oldest] - 4), ear.isLively());
        }
        fluxes[oldest] = flux.measure(bands.contrasts());
        accents[oldest] = accent.measure(bands.contrasts());
        oldest = (oldest + 1) % FLUX_DELAY_FRAMES;
        return evidence;
    }
}
