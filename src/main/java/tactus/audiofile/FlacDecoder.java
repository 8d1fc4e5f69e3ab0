package tactus.audiofile;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import org.jflac.FLACDecoder;
import org.jflac.FrameListener;
import org.jflac.frame.Frame;
import org.jflac.metadata.Metadata;
import org.jflac.metadata.StreamInfo;
import org.jspecify.annotations.Nullable;

/** Decodes FLAC with jFLAC. */
final class FlacDecoder extends BlockDecoder {
    private static final int LAST_BLOCK = 0x8000_0000;
    private static final int SIZE_BITS = 0x00FF_FFFF;
    private static final int STREAM_INFO_BYTES = 34;
    private static final int MOST_BITS = 24;

    private final FLACDecoder flac;
    private final Layout layout;
    private boolean faulty;

    FlacDecoder(Source source) throws IOException {
        flac = new FLACDecoder(new SequenceInputStream(new ByteArrayInputStream(bareHeader(source)), source));
        StreamInfo info = flac.readStreamInfo();
        if (info.getBitsPerSample() > MOST_BITS) {
            throw BadAudio.foreign("FLAC of more than " + MOST_BITS + " bits");
        }
        layout = Layout.checked(info.getSampleRate(), info.getChannels(), info.getTotalSamples());
        flac.addFrameListener(new Faults());
    }

    /** The header without its tags and pictures, for which jFLAC would allocate whatever they claim. */
    private static byte[] bareHeader(Source source) throws IOException {
        source.pass(4);
        int block = source.take(4, BIG_ENDIAN).getInt();
        if ((block & ~LAST_BLOCK) != STREAM_INFO_BYTES) {
            throw BadAudio.damaged("its header is garbled");
        }
        ByteBuffer header = ByteBuffer.allocate(8 + STREAM_INFO_BYTES);
        header.put("fLaC".getBytes(US_ASCII))
                .putInt(block | LAST_BLOCK)
                .put(source.take(STREAM_INFO_BYTES, BIG_ENDIAN));
        while ((block & LAST_BLOCK) == 0) {
            block = source.take(4, BIG_ENDIAN).getInt();
            source.pass(block & SIZE_BITS);
        }
        return header.array();
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    boolean decodeBlock() throws IOException {
        // What follows the last frame, such as a tag, is not for jFLAC to see.
        boolean complete = layout.frames() > 0 && flac.getSamplesDecoded() >= layout.frames();
        Frame frame = complete ? null : nextFrame();
        if (frame == null) {
            return false;
        }
        if (faulty) {
            throw damage();
        }
        int frames = frame.header.blockSize;
        int channels = layout.channels();
        float scale = Math.scalb(1f, 1 - frame.header.bitsPerSample);
        float[] block = newBlock(frames);
        for (int channel = 0; channel < channels; channel++) {
            int[] decoded = flac.getChannelData()[channel].getOutput();
            for (int i = 0; i < frames; i++) {
                block[i * channels + channel] = decoded[i] * scale;
            }
        }
        return true;
    }

    private @Nullable Frame nextFrame() throws BadAudio {
        try {
            return flac.readNextFrame();
        } catch (IOException e) {
            throw damage();
        }
    }

    private BadAudio damage() {
        return BadAudio.damaged("at " + flac.getSamplesDecoded() / layout.sampleRate() + " s");
    }

    /** By itself jFLAC would drop a bad frame, and every later beat would come early. */
    private final class Faults implements FrameListener {
        @Override
        public void processError(String message) {
            faulty = true;
        }

        @Override
        public void processMetadata(Metadata metadata) {}

        @Override
        public void processFrame(Frame frame) {}
    }
}
