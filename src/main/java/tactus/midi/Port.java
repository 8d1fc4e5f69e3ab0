package tactus.midi;

import tactus.output.Health;

/** A way out for MIDI. It takes messages on the audio thread, and sends each when it is due. */
interface Port extends MidiSink {
    Health health();

    /** Ends every sounding note, sends Stop if the transport runs, and frees the device. */
    void close();
}
