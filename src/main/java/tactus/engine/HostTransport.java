package tactus.engine;

/**
 * Where a host's own transport stands at the first frame of a block, for {@link Engine#process(float[], int, int,
 * HostTransport)}. A beat is a quarter note. Numbers that make no sense count as a stopped transport.
 */
public interface HostTransport {
    /** A transport that is not rolling. */
    HostTransport STOPPED = new HostTransport() {
        @Override
        public double bpm() {
            return 0;
        }

        @Override
        public double beatsPerBar() {
            return 4;
        }

        @Override
        public double beatsIntoBar() {
            return 0;
        }
    };

    /** The tempo, from 5 to 1000, or 0 while the transport is stopped. */
    double bpm();

    /** The bar's length, up to 64: 3.5 in 7/8, whose last beat is then cut short. */
    double beatsPerBar();

    /** The beats since the bar began. */
    double beatsIntoBar();

    /**
     * Whether this is the position of the audio after its delay for {@linkplain Engine#setExact exact hits}, as Ardour
     * gives it. The beats are then not delayed again.
     */
    default boolean includesLatency() {
        return false;
    }
}
