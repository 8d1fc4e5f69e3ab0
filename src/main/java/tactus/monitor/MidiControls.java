package tactus.monitor;

import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import tactus.control.MidiBinding;
import tactus.midi.Midi;
import tactus.output.Event;
import tactus.output.Sender;

/** Works the controls that MIDI messages are bound to. Each event is one message: its status and two data bytes. */
final class MidiControls implements Sender {
    /** A controller counts as pressed from here up, as a sustain pedal does. */
    private static final int PRESSED = 64;

    private final Desk desk;
    private final Supplier<List<MidiBinding>> bindings;
    private final int[][] controllers = new int[16][Midi.MAX_DATA + 1];

    MidiControls(Desk desk, Supplier<List<MidiBinding>> bindings) {
        this.desk = desk;
        this.bindings = bindings;
    }

    /** Whether a message could be bound to anything. Any thread; never allocates. */
    static boolean matters(int status, int data2) {
        int command = status & 0xF0;
        return command == Midi.CONTROL_CHANGE || (command == Midi.NOTE_ON && data2 > 0);
    }

    @Override
    public void send(Event message, long nowNanos) {
        boolean isNote = (message.kind() & 0xF0) == Midi.NOTE_ON;
        int channel = message.kind() & 0x0F;
        int number = message.first() & Midi.MAX_DATA;
        int value = message.second();
        boolean pressed = isNote || isPress(controllers[channel], number, value);
        for (MidiBinding binding : bindings.get()) {
            if (binding.isNote() == isNote
                    && binding.number() == number
                    && (binding.channel() == 0 || binding.channel() == channel + 1)) {
                work(binding, value, pressed);
            }
        }
    }

    @Override
    public long tend(long nowNanos) {
        return nowNanos + TimeUnit.MINUTES.toNanos(1);
    }

    @Override
    public void finish() {}

    /** Some buttons send 127 and then 0, others only 127 each time; a knob that is turned on past half is one press. */
    private static boolean isPress(int[] values, int number, int value) {
        int before = values[number];
        values[number] = value;
        return value >= PRESSED && (before < PRESSED || before == value);
    }

    private void work(MidiBinding binding, int value, boolean pressed) {
        switch (binding.target().action().kind()) {
            case BUTTON -> desk.work(binding.target(), OptionalDouble.of(pressed ? 1 : 0));
            case SWITCH ->
                desk.work(
                        binding.target(),
                        binding.isNote() ? OptionalDouble.empty() : OptionalDouble.of(value >= PRESSED ? 1 : 0));
            case FADER -> {
                // A knob's centre detent is 64, which is just past the middle of 0 to 127.
                double share = value == PRESSED ? 0.5 : (double) value / Midi.MAX_DATA;
                desk.work(
                        binding.target(),
                        OptionalDouble.of(binding.target().action().valueAt(share)));
            }
        }
    }
}
