package tactus.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Transmitter;
import javax.sound.midi.spi.MidiDeviceProvider;
import org.jspecify.annotations.Nullable;

/** Gives Java Sound MIDI ports that a test plugs in and pulls out, on a machine that has none. */
public final class FakeMidiPorts extends MidiDeviceProvider {
    private static final List<Port> PLUGGED = new CopyOnWriteArrayList<>();

    /** Plugs in a port that hands what it is sent to {@code wire}, on the sender's thread. */
    public static Port plug(String name, Consumer<ShortMessage> wire) {
        Port port = new Port(name, wire);
        PLUGGED.add(port);
        return port;
    }

    /** Unplugs every port. */
    public static void unplugAll() {
        PLUGGED.clear();
    }

    @Override
    public MidiDevice.Info[] getDeviceInfo() {
        return PLUGGED.stream().map(Port::getDeviceInfo).toArray(MidiDevice.Info[]::new);
    }

    @Override
    public MidiDevice getDevice(MidiDevice.Info info) {
        return PLUGGED.stream()
                .filter(port -> port.info == info)
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
    }

    /** A port that goes both ways. Like a real one, it takes messages without complaint after it is unplugged. */
    public static final class Port implements MidiDevice {
        private final Info info;
        private final Consumer<ShortMessage> wire;
        private volatile @Nullable Receiver listener;
        private volatile boolean open;
        private volatile boolean busy;

        private Port(String name, Consumer<ShortMessage> wire) {
            info = new Info(name, "", "", "") {};
            this.wire = wire;
        }

        public void unplug() {
            PLUGGED.remove(this);
        }

        /** Makes it refuse to open, as when another program has it. */
        public void setBusy(boolean busy) {
            this.busy = busy;
        }

        /** Plays a message into whoever listens to the port. */
        public void play(int status, int data1, int data2) throws InvalidMidiDataException {
            Receiver receiver = listener;
            if (receiver != null && open) {
                receiver.send(new ShortMessage(status, data1, data2), -1);
            }
        }

        @Override
        public Info getDeviceInfo() {
            return info;
        }

        @Override
        public void open() throws MidiUnavailableException {
            if (busy) {
                throw new MidiUnavailableException("Device or resource busy");
            }
            open = true;
        }

        @Override
        public void close() {
            open = false;
        }

        @Override
        public boolean isOpen() {
            return open;
        }

        @Override
        public long getMicrosecondPosition() {
            return -1;
        }

        @Override
        public int getMaxReceivers() {
            return -1;
        }

        @Override
        public int getMaxTransmitters() {
            return -1;
        }

        @Override
        public Receiver getReceiver() {
            return new Ends();
        }

        @Override
        public List<Receiver> getReceivers() {
            return List.of();
        }

        @Override
        public Transmitter getTransmitter() {
            return new Ends();
        }

        @Override
        public List<Transmitter> getTransmitters() {
            return List.of();
        }

        /** What a program holds to send to the port, or to hear it. */
        private final class Ends implements Receiver, Transmitter {
            @Override
            public void send(MidiMessage message, long timestamp) {
                if (!open) {
                    throw new IllegalStateException("The port is closed");
                }
                if (PLUGGED.contains(Port.this)) {
                    wire.accept((ShortMessage) message);
                }
            }

            @Override
            public void setReceiver(Receiver receiver) {
                listener = receiver;
            }

            @Override
            public @Nullable Receiver getReceiver() {
                return listener;
            }

            @Override
            public void close() {}
        }
    }
}
