package tactus.output.midi;

import tactus.output.EventSender;
import tactus.output.OutputEvent;
import tactus.output.OutputThread;
import tactus.output.Timeline;
import tactus.system.Health;

/** A port whose device keeps no time of its own, so a thread sends each message at its deadline. */
final class ScheduledMidiPort implements OutputPort, EventSender {
    private static final long TEND_NANOS = 100_000_000;

    private final ImmediateMidiOut device;
    private final Timeline timeline;
    private final FollowerState follower;
    private final OutputThread thread;
    private volatile boolean overflowed;

    ScheduledMidiPort(ImmediateMidiOut device, Timeline timeline, Runnable restart) {
        this.device = device;
        this.timeline = timeline;
        follower = new FollowerState(device::write, restart);
        thread = OutputThread.start("MIDI out", this);
    }

    @Override
    public void send(long frame, int status, int data1, int data2) {
        if (!thread.post(timeline.nanosAt(frame), 0, Midi.pack(status, data1, data2), 0, 0)) {
            overflowed = true;
        }
    }

    @Override
    public void send(OutputEvent event, long nowNanos) {
        // While the device is away the follower is left as it was, to be brought to rest when it returns.
        if (device.isReady()) {
            follower.send(event.first(), nowNanos - event.dueNanos());
        }
    }

    @Override
    public boolean isPunctual(OutputEvent event) {
        return Midi.status(event.first()) == Midi.TICK;
    }

    @Override
    public long tend(long nowNanos) {
        if (device.hasMissedSome(follower.isRunning()) || overflowed) {
            overflowed = false;
            follower.recover();
        }
        return nowNanos + TEND_NANOS;
    }

    @Override
    public void finish() {
        follower.rest();
        device.close();
    }

    @Override
    public Health health() {
        return device.health();
    }

    @Override
    public void close() {
        thread.close();
    }
}
