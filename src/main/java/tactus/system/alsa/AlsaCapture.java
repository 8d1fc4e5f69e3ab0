package tactus.system.alsa;

import com.sun.jna.Memory;
import java.util.Optional;
import tactus.system.AudioCapture;

/**
 * An open ALSA input of 16-bit samples. Java Sound would give it periods of 20 ms, or else a buffer of only two periods,
 * which any stall overruns. One thread only; reading never waits or allocates.
 */
public final class AlsaCapture implements AudioCapture {
    /** One of the engine's steps. */
    private static final double PERIOD_SECONDS = 0.004;

    private final long pcm;
    private final int frameBytes;
    private final int periodFrames;
    private final Memory buffer;

    private AlsaCapture(long pcm, int channels, int bufferFrames) {
        this.pcm = pcm;
        frameBytes = channels * Short.BYTES;
        buffer = new Memory((long) bufferFrames * frameBytes);
        long[] period = new long[1];
        LibAlsa.pcmGetParams(pcm, new long[1], period);
        periodFrames = (int) period[0];
    }

    /** Whether this is Linux, with the library. */
    public static boolean isAvailable() {
        return LibAlsa.isInstalled();
    }

    /** Whether a device such as {@code plughw:1,0} has an input that another program holds. */
    public static boolean isBusy(String device) {
        long[] pcm = new long[1];
        int result = LibAlsa.pcmOpen(pcm, device, LibAlsa.CAPTURE, LibAlsa.NONBLOCK);
        if (result == 0) {
            LibAlsa.pcmClose(pcm[0]);
        }
        return result == LibAlsa.BUSY;
    }

    /** Empty if the device is busy, or refuses this form. It starts at the first read. */
    public static Optional<AudioCapture> open(String device, int sampleRate, int channels, int bufferFrames) {
        long[] pcm = new long[1];
        if (LibAlsa.pcmOpen(pcm, device, LibAlsa.CAPTURE, LibAlsa.NONBLOCK) < 0) {
            return Optional.empty();
        }
        if (!configure(pcm[0], sampleRate, channels, bufferFrames)) {
            LibAlsa.pcmClose(pcm[0]);
            return Optional.empty();
        }
        return Optional.of(new AlsaCapture(pcm[0], channels, bufferFrames));
    }

    @Override
    public int periodFrames() {
        return periodFrames;
    }

    @Override
    public int read(byte[] bytes) {
        int frames = (int) LibAlsa.pcmReadi(pcm, buffer, Math.min(bytes.length, buffer.size()) / frameBytes);
        if (frames < 0) {
            return frames == LibAlsa.TRY_AGAIN || LibAlsa.pcmRecover(pcm, frames, 1) == 0 ? 0 : -1;
        }
        buffer.read(0, bytes, 0, frames * frameBytes);
        return frames;
    }

    @Override
    public void close() {
        LibAlsa.pcmClose(pcm);
        buffer.close();
    }

    /** The period is set before the buffer, so that it wins on a card that allows only so many periods. */
    private static boolean configure(long pcm, int sampleRate, int channels, int bufferFrames) {
        long[] period = {Math.round(sampleRate * PERIOD_SECONDS)};
        try (Memory params = new Memory(LibAlsa.pcmHwParamsSizeof())) {
            params.clear();
            return LibAlsa.pcmHwParamsAny(pcm, params) >= 0
                    && LibAlsa.pcmHwParamsSetAccess(pcm, params, LibAlsa.RW_INTERLEAVED) >= 0
                    && LibAlsa.pcmHwParamsSetFormat(pcm, params, LibAlsa.S16_LE) >= 0
                    && LibAlsa.pcmHwParamsSetChannels(pcm, params, channels) >= 0
                    && LibAlsa.pcmHwParamsSetRate(pcm, params, sampleRate, 0) >= 0
                    && LibAlsa.pcmHwParamsSetPeriodSizeNear(pcm, params, period, new int[1]) >= 0
                    && LibAlsa.pcmHwParamsSetBufferSizeNear(pcm, params, new long[] {bufferFrames}) >= 0
                    && LibAlsa.pcmHwParams(pcm, params) >= 0;
        }
    }
}
