package tactus.output.midi;

import java.util.concurrent.atomic.AtomicReference;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import org.jspecify.annotations.Nullable;
import tactus.system.Health;

/** A system MIDI port, through Java Sound, which ignores timestamps on most systems. It may be unplugged and return. */
final class SystemMidiOut implements ImmediateMidiOut {
    private static final long NOW = -1;

    private final AtomicReference<@Nullable Receiver> arrived = new AtomicReference<>();
    private final ShortMessage message = new ShortMessage();
    private final ReconnectingPort reconnecting;
    private @Nullable Receiver receiver;

    SystemMidiOut(String name, boolean waits) {
        reconnecting =
                new ReconnectingPort(SystemPorts.OUTPUTS, name, waits, device -> arrived.set(device.getReceiver()));
        receiver = arrived.getAndSet(null);
    }

    @Override
    public void write(int packed) {
        if (receiver == null) {
            return;
        }
        try {
            message.setMessage(Midi.status(packed), Midi.data1(packed), Midi.data2(packed));
            receiver.send(message, NOW);
        } catch (InvalidMidiDataException e) {
            throw new IllegalArgumentException(e);
        } catch (IllegalStateException unplugged) {
            receiver = null;
            reconnecting.failed();
        }
    }

    @Override
    public boolean hasMissedSome(boolean transportRuns) {
        Receiver fresh = reconnecting.health().ok() ? arrived.getAndSet(null) : null;
        if (fresh != null) {
            receiver = fresh;
        }
        return fresh != null;
    }

    @Override
    public boolean isReady() {
        return receiver != null && reconnecting.health().ok() && arrived.get() == null;
    }

    @Override
    public Health health() {
        return reconnecting.health();
    }

    @Override
    public void close() {
        reconnecting.close();
    }
}
