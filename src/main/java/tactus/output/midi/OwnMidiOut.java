package tactus.output.midi;

import tactus.system.VirtualMidi;

/** The way out through {@link OwnMidiDevice}, which stays open for as long as the program runs. */
final class OwnMidiOut implements ImmediateMidiOut {
    private final VirtualMidi device;
    private int arrivals;

    OwnMidiOut(VirtualMidi device) {
        this.device = device;
        arrivals = device.arrivals();
    }

    @Override
    public void write(int message) {
        device.send(message, Midi.length(Midi.status(message)));
    }

    /** A sequencer that is connected in mid-song has missed its Start. */
    @Override
    public boolean hasMissedSome(boolean transportRuns) {
        int before = arrivals;
        arrivals = device.arrivals();
        return arrivals != before && transportRuns;
    }
}
