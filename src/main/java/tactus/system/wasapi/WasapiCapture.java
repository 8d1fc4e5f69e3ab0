package tactus.system.wasapi;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.Optional;
import tactus.system.AudioCapture;

/** An open {@link WasapiEndpoint}, as 16-bit samples. One thread only; reading never waits or allocates. */
final class WasapiCapture implements AudioCapture {
    // The places of methods: of IAudioClient and IAudioCaptureClient.
    private static final int INITIALIZE = 3;
    private static final int START = 10;
    private static final int STOP = 11;
    private static final int GET_SERVICE = 14;
    private static final int GET_BUFFER = 3;
    private static final int RELEASE_BUFFER = 4;

    private static final int SHARED = 0;
    private static final int LOOPBACK = 0x20000;
    private static final int SILENT = 0x2;
    private static final long TICKS_PER_SECOND = 10_000_000;

    // Where GetBuffer leaves its answers, after the address of the samples.
    private static final int FRAMES = 8;
    private static final int FLAGS = 12;

    private final ComObject client;
    private final ComObject packets;
    private final WasapiEndpoint endpoint;
    private final IdleSilence silence;
    private final Pointer memory = new Pointer(0);
    private final Memory answers = new Memory(FLAGS + Integer.BYTES);
    private final long[] getArguments;
    private final long[] releaseArguments = new long[1];
    private final long[] noArguments = {};
    private final float[] samples;
    private boolean started;

    private WasapiCapture(WasapiEndpoint endpoint, ComObject client, ComObject packets, int bufferFrames) {
        this.endpoint = endpoint;
        this.client = client;
        this.packets = packets;
        silence = new IdleSilence(endpoint.sampleRate(), System.nanoTime());
        samples = new float[bufferFrames * endpoint.channels()];
        long address = Pointer.nativeValue(answers);
        getArguments = new long[] {address, address + FRAMES, address + FLAGS, 0, 0};
    }

    /** Takes the client over. The audio starts at the first read. */
    static Optional<AudioCapture> start(WasapiEndpoint endpoint, ComObject client, int bufferFrames) {
        long duration = TICKS_PER_SECOND * bufferFrames / endpoint.sampleRate();
        int flags = endpoint.plays() ? LOOPBACK : 0;
        try (Memory service = ComObject.guid("c8adbd64-e71e-48a0-a4de-185c395cd317", 0)) {
            Optional<ComObject> packets = WasapiEndpoint.reading(
                            client.ask(WasapiEndpoint.MIX_FORMAT),
                            format -> endpoint.hasFormat(format)
                                    && client.call(
                                                    INITIALIZE,
                                                    SHARED,
                                                    flags,
                                                    duration,
                                                    0,
                                                    Pointer.nativeValue(format),
                                                    0)
                                            >= 0)
                    .filter(Boolean::booleanValue)
                    .flatMap(ready -> client.open(GET_SERVICE, Pointer.nativeValue(service)));
            if (packets.isEmpty()) {
                client.close();
            }
            return packets.map(open -> new WasapiCapture(endpoint, client, open, bufferFrames));
        }
    }

    /** Takes one packet at most. */
    @Override
    public int read(byte[] bytes) {
        if (!started) {
            started = true;
            client.call(START, noArguments);
        }
        answers.setInt(FRAMES, 0);
        if (packets.call(GET_BUFFER, getArguments) < 0) {
            return -1;
        }
        int room = Math.min(samples.length, bytes.length / Short.BYTES) / endpoint.channels();
        int arrived = answers.getInt(FRAMES);
        int frames = endpoint.plays() ? silence.framesFor(arrived, room, System.nanoTime()) : Math.min(arrived, room);
        int count = frames * endpoint.channels();
        if (arrived == 0 || (answers.getInt(FLAGS) & SILENT) != 0) {
            Arrays.fill(samples, 0, count, 0);
        } else {
            memory.read(answers.getLong(0), samples, 0, count);
        }
        if (arrived > 0) {
            releaseArguments[0] = arrived;
            packets.call(RELEASE_BUFFER, releaseArguments);
        }
        for (int i = 0; i < count; i++) {
            int sample = Math.round(Math.max(-1, Math.min(1, samples[i])) * Short.MAX_VALUE);
            bytes[2 * i] = (byte) sample;
            bytes[2 * i + 1] = (byte) (sample >> Byte.SIZE);
        }
        return frames;
    }

    @Override
    public void close() {
        client.call(STOP);
        packets.close();
        client.close();
        answers.close();
    }
}
