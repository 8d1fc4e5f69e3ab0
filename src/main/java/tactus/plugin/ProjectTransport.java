package tactus.plugin;

import tactus.engine.HostTransport;

/** Makes a position in the bar of what a DAW says, which may be rounded, partial or wrong. Audio thread; never allocates. */
final class ProjectTransport implements HostTransport {
    /** Some hosts round the position to their own ticks. While it agrees this well, counting frames is more exact. */
    private static final double HOST_TICK_QUARTERS = 1.0 / 960;

    /** More than a change of tempo within a block can account for. */
    private static final double JUMP_QUARTERS = 0.125;

    private double bpm;
    private double quarters = Double.NaN;
    private double nextQuarters = Double.NaN;
    private double barStart;
    private double barQuarters = 4;
    private boolean trustsBarStart;
    private boolean includesLatency;

    /** Takes every block, in order. */
    void read(HostBlock block) {
        double given = block.transport[SharedMemoryLayout.TRANSPORT_QUARTERS];
        double tempo = block.playing ? block.transport[SharedMemoryLayout.TRANSPORT_BPM] : 0;
        double error = Math.abs(given - nextQuarters);
        quarters = tempo == bpm && error < HOST_TICK_QUARTERS ? nextQuarters : given;
        boolean continues = bpm != 0 && error < JUMP_QUARTERS && Double.isFinite(barStart);
        bpm = tempo;
        nextQuarters = quarters + block.frames * bpm / 60 / block.sampleRate;
        includesLatency = block.transportIsLate;
        findBar(block, continues);
    }

    @Override
    public double bpm() {
        return bpm;
    }

    @Override
    public double beatsPerBar() {
        return barQuarters;
    }

    @Override
    public double beatsIntoBar() {
        return quarters - barStart;
    }

    @Override
    public boolean includesLatency() {
        return includesLatency;
    }

    /** Where the host names no bar line, or one that cannot be, bars are counted on from the last, or from the top. */
    private void findBar(HostBlock block, boolean continues) {
        double length = 4
                * block.transport[SharedMemoryLayout.TRANSPORT_NUMERATOR]
                / block.transport[SharedMemoryLayout.TRANSPORT_DENOMINATOR];
        length = Double.isNaN(length) ? 4 : length;
        double counted = continues ? barLineBefore(barStart, barQuarters) : barLineBefore(0, length);
        double offered = block.transport[SharedMemoryLayout.TRANSPORT_BAR_START];
        boolean possible = quarters - offered > -HOST_TICK_QUARTERS && quarters - offered < length + HOST_TICK_QUARTERS;
        trustsBarStart = possible && (trustsBarStart || !continues);
        barStart = trustsBarStart ? offered : counted;
        barQuarters = length;
    }

    private double barLineBefore(double origin, double length) {
        return origin + Math.floor((quarters - origin + HOST_TICK_QUARTERS) / length) * length;
    }
}
