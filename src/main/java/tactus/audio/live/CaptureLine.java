package tactus.audio.live;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tactus.engine.Engine;
import tactus.system.AudioCapture;

/** The chosen channels of an open input, read without waiting. One thread only; reading never allocates. */
final class CaptureLine implements AutoCloseable {
    private static final int[] RATES = {
        StreamFormat.USUAL_RATE, 44_100, 96_000, 88_200, 192_000, 176_400, 384_000, 32_000, 16_000
    };

    /** Rides out a stall of this long. It adds no delay, because the line is emptied as it fills. */
    private static final double BUFFER_SECONDS = 0.25;

    private final AudioCapture capture;
    private final StreamFormat whole;
    private final ChannelSelection channels;
    private final byte[] bytes;

    /** Where {@link #read} leaves the chosen channels. */
    final float[] samples;

    private CaptureLine(AudioCapture capture, StreamFormat whole, List<Integer> choice) {
        this.capture = capture;
        this.whole = whole;
        channels = new ChannelSelection(choice, whole.channels());
        samples = new float[bufferFrames(whole) * whole.channels()];
        bytes = new byte[samples.length * Short.BYTES];
    }

    /** Opens a device in the first form that it accepts and that has the chosen channels; empty if there is none. */
    static Optional<CaptureLine> open(CaptureDevice device, List<Integer> choice) {
        int needed = ChannelSelection.highest(choice);
        // Some cards open only with all of their channels, and a microphone only with one.
        int[] counts = IntStream.concat(IntStream.rangeClosed(2, Engine.MAX_CHANNELS), IntStream.of(1))
                .filter(count -> count >= needed)
                .toArray();
        for (int count : counts) {
            for (int rate : RATES) {
                StreamFormat whole = new StreamFormat(rate, count);
                Optional<AudioCapture> capture = device.open(whole, bufferFrames(whole));
                if (capture.isPresent()) {
                    return Optional.of(new CaptureLine(capture.get(), whole, choice));
                }
            }
        }
        return Optional.empty();
    }

    StreamFormat format() {
        return new StreamFormat(whole.sampleRate(), channels.count());
    }

    /** See {@link AudioSource#periodSeconds}. */
    double periodSeconds() {
        return (double) capture.periodFrames() / whole.sampleRate();
    }

    /** Takes what has arrived, and says how many frames that is, or -1 if the device is known to have gone. */
    int read() {
        int frames = capture.read(bytes);
        for (int i = 0; i < frames * whole.channels(); i++) {
            samples[i] = (bytes[2 * i + 1] << Byte.SIZE | (bytes[2 * i] & 0xFF)) / 32_768f;
        }
        channels.keep(samples, frames);
        return frames;
    }

    @Override
    public void close() {
        capture.close();
    }

    private static int bufferFrames(StreamFormat format) {
        return (int) (format.sampleRate() * BUFFER_SECONDS);
    }
}
