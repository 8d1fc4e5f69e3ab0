package tactus.input;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.Mixer;
import org.jspecify.annotations.Nullable;
import tactus.output.DeviceNames;
import tactus.output.Health;
import tactus.user.UserError;

/** A Java Sound input, reopened by its name whenever it stops delivering. */
final class DeviceSource implements Source {
    private static final Health MISSING = Health.failing("it is not connected");
    private static final long POLL_NANOS = 1_000_000;
    private static final long RETRY_NANOS = 500_000_000;

    /**
     * An unplugged device just goes quiet, and a sound server may take two seconds over its first audio. Polls are counted
     * rather than time, so that a freeze of our own is not blamed on the device.
     */
    private static final int POLLS_UNTIL_GONE = 2500;

    private final InputSettings settings;
    private final Health refused;
    private @Nullable Capture first;
    private volatile String name;
    private volatile Format format = new Format(Format.USUAL_RATE, 2);
    private volatile Health health = MISSING;
    private volatile boolean closed;

    DeviceSource(InputSettings settings) {
        this.settings = settings;
        int needed = Channels.highest(settings.channels());
        refused = Health.failing(
                "another program may be using it" + (needed > 1 ? ", or it has no channel " + needed : ""));
        name = settings.device().isEmpty() ? "the default input" : settings.device();
        first = open().orElse(null);
        if (first != null) {
            health = Health.OK;
        } else if (!settings.waits()) {
            throw new UserError(refusal());
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Format format() {
        return format;
    }

    @Override
    public void start(AudioSink sink) {
        Optional<Capture> opened = Optional.ofNullable(first);
        first = null;
        AudioThread.start(() -> {
            opened.ifPresent(capture -> deliver(capture, sink));
            while (!closed) {
                LockSupport.parkNanos(RETRY_NANOS);
                open().ifPresent(capture -> deliver(capture, sink));
            }
        });
    }

    @Override
    public Health health() {
        return health;
    }

    @Override
    public String silenceAdvice() {
        return "Check the cable, the gain, --channels, and that this program may use the microphone.";
    }

    @Override
    public void close() {
        closed = true;
        if (first != null) {
            first.close();
        }
    }

    private String refusal() {
        if (health.equals(refused)) {
            return "Cannot open audio input \"" + name + "\": " + refused.problem() + ". See: tactus devices";
        }
        return settings.device().isEmpty()
                ? "No audio input was found. Plug one in, start JACK, or play a file with --input FILE."
                : DeviceNames.notFound("audio input", settings.device(), Capture.names());
    }

    private Optional<Capture> open() {
        Optional<Mixer.Info> device = Capture.find(settings.device());
        Optional<Capture> capture = device.flatMap(found -> Capture.open(found, settings.channels()));
        device.ifPresent(found -> name = found.getName());
        if (capture.isPresent()) {
            format = capture.get().format();
        } else if (device.isEmpty() || !health.equals(Source.STOPPED)) {
            health = device.isEmpty() ? MISSING : refused;
        }
        return capture;
    }

    private void deliver(Capture capture, AudioSink sink) {
        try (capture) {
            LossMeter loss = new LossMeter(format);
            capture.start();
            int emptyPolls = 0;
            while (!closed && emptyPolls++ < POLLS_UNTIL_GONE) {
                int frames = capture.read();
                if (frames > 0) {
                    emptyPolls = 0;
                    health = Health.OK;
                    long lost = loss.lostBefore(frames, System.nanoTime());
                    if (lost > 0) {
                        sink.skip(lost);
                    }
                    sink.process(format, capture.samples, frames);
                }
                LockSupport.parkNanos(POLL_NANOS);
            }
            health = Source.STOPPED;
        }
    }
}
