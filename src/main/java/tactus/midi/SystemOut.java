package tactus.midi;

import java.util.concurrent.atomic.AtomicReference;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import org.jspecify.annotations.Nullable;
import tactus.output.Event;
import tactus.output.Health;
import tactus.output.OutputContext;
import tactus.output.OutputThread;
import tactus.output.Sender;
import tactus.output.Timeline;

/** A system MIDI port. Java Sound ignores timestamps on most systems, so a thread sends each message at its deadline. */
final class SystemOut implements Port {
    private static final long TEND_NANOS = 100_000_000;
    private static final long NOW = -1;

    private final Timeline timeline;
    private final AtomicReference<@Nullable Receiver> arrived = new AtomicReference<>();
    private final Plug plug;
    private final OutputThread thread;
    private volatile boolean overflowed;

    SystemOut(String name, OutputContext context, Runnable restart) {
        timeline = context.timeline();
        plug = new Plug(SystemPorts.OUTPUTS, name, context.waits(), device -> arrived.set(device.getReceiver()));
        thread = OutputThread.start("MIDI out", new Wire(restart, arrived.getAndSet(null)));
    }

    @Override
    public void send(long frame, int status, int data1, int data2) {
        if (!thread.post(timeline.nanosAt(frame), 0, Midi.pack(status, data1, data2), 0, 0)) {
            overflowed = true;
        }
    }

    @Override
    public Health health() {
        return plug.health();
    }

    @Override
    public void close() {
        thread.close();
    }

    /** The sending thread's half. */
    private final class Wire implements Sender {
        private final ShortMessage message = new ShortMessage();
        private final Follower follower;
        private @Nullable Receiver receiver;

        Wire(Runnable restart, @Nullable Receiver receiver) {
            follower = new Follower(this::write, restart);
            this.receiver = receiver;
        }

        @Override
        public void send(Event event, long nowNanos) {
            // While the port is away the follower is left as it was, to be brought to rest when it returns.
            if (receiver != null && plug.health().ok() && arrived.get() == null) {
                follower.send(event.first(), nowNanos - event.dueNanos());
            }
        }

        @Override
        public boolean isPunctual(Event event) {
            return Midi.status(event.first()) == Midi.TICK;
        }

        @Override
        public long tend(long nowNanos) {
            Receiver fresh = plug.health().ok() ? arrived.getAndSet(null) : null;
            if (fresh != null) {
                receiver = fresh;
            }
            if (fresh != null || overflowed) {
                overflowed = false;
                follower.recover();
            }
            return nowNanos + TEND_NANOS;
        }

        @Override
        public void finish() {
            follower.rest();
            plug.close();
        }

        private void write(int packed) {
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
                plug.failed();
            }
        }
    }
}
