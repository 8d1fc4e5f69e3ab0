package tactus.system.pulse;

import com.sun.jna.Memory;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Optional;
import tactus.system.AudioCapture;
import tactus.system.NativeLibraries;

/** What the default output is playing, as 16-bit samples. One thread only; reading waits for one period. */
public final class PulseCapture implements AudioCapture {
    private static final int RECORD = 2;
    private static final int S16_LE = 3;
    private static final int SERVERS_CHOICE = -1;

    /** One of the engine's steps. */
    private static final double PERIOD_SECONDS = 0.004;

    private static final boolean LOADED =
            Platform.isLinux() && NativeLibraries.bind(PulseCapture.class, "libpulse-simple.so.0", "pa_");

    private final long stream;
    private final int periodFrames;
    private final Memory buffer;

    private PulseCapture(long stream, int periodFrames, int periodBytes) {
        this.stream = stream;
        this.periodFrames = periodFrames;
        buffer = new Memory(periodBytes);
    }

    /** Whether this is Linux, with the library. */
    public static boolean isAvailable() {
        return LOADED;
    }

    /** Empty if no server is running. */
    public static Optional<AudioCapture> open(int sampleRate, int channels) {
        int periodFrames = (int) (sampleRate * PERIOD_SECONDS);
        int periodBytes = periodFrames * channels * Short.BYTES;
        // A pa_sample_spec, whose last field is a byte, and a pa_buffer_attr, whose last is the period.
        int[] format = {S16_LE, sampleRate, channels};
        int[] buffering = {SERVERS_CHOICE, SERVERS_CHOICE, SERVERS_CHOICE, SERVERS_CHOICE, periodBytes};
        long stream = simpleNew(0, "Tactus", RECORD, "@DEFAULT_MONITOR@", "Listening", format, 0, buffering, 0);
        return stream == 0 ? Optional.empty() : Optional.of(new PulseCapture(stream, periodFrames, periodBytes));
    }

    @Override
    public int periodFrames() {
        return periodFrames;
    }

    @Override
    public int read(byte[] bytes) {
        if (simpleRead(stream, buffer, buffer.size(), 0) < 0) {
            return -1;
        }
        buffer.read(0, bytes, 0, (int) buffer.size());
        return periodFrames;
    }

    @Override
    public void close() {
        simpleFree(stream);
        buffer.close();
    }

    private static native long simpleNew(
            long server,
            String client,
            int direction,
            String device,
            String stream,
            int[] format,
            long channelMap,
            int[] buffering,
            long error);

    private static native int simpleRead(long stream, Pointer data, long bytes, long error);

    private static native void simpleFree(long stream);
}
