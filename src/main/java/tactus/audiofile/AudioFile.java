package tactus.audiofile;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import tactus.user.UserError;

/** Audio that is decoded as it is read. Every failure is a {@link UserError} that names the file. One thread only. */
public final class AudioFile implements AutoCloseable {
    private final String name;
    private final Decoder decoder;
    private final Closeable input;

    private AudioFile(String name, Decoder decoder, Closeable input) {
        this.name = name;
        this.decoder = decoder;
        this.input = input;
    }

    /** Opens a file of any format. */
    public static AudioFile open(Path file) {
        try {
            Source source = new Source(Files.newInputStream(file), Files.size(file));
            return new AudioFile(file.toString(), Wav.open(source), source);
        } catch (IOException e) {
            throw UserError.cannotRead(file, e);
        }
    }

    /** Opens a stream such as standard input, waiting for its header. Reading WAV from it allocates nothing. */
    public static AudioFile open(InputStream stream, String name) {
        try {
            Source source = new Source(stream, Source.UNKNOWN);
            return new AudioFile(name, Wav.open(source), source);
        } catch (IOException e) {
            throw UserError.cannotRead(name, e);
        }
    }

    /** Within the engine's limits. */
    public int sampleRate() {
        return decoder.layout().sampleRate();
    }

    /** Within the engine's limits. */
    public int channels() {
        return decoder.layout().channels();
    }

    /** About how long it is, or -1 if that is not known. Good for showing progress, never for sizing an array. */
    public long estimatedFrames() {
        return decoder.layout().frames();
    }

    /**
     * Fills {@code samples} from its start with interleaved frames, full scale being 1. A file of floats may hold any
     * value, NaN included.
     *
     * @return the frames read, which is fewer than asked for only at the end, and 0 after it
     */
    public int read(float[] samples, int frames) {
        try {
            int done = 0;
            while (done < frames) {
                int got = decoder.read(samples, done * channels(), frames - done);
                if (got == 0) {
                    break;
                }
                done += got;
            }
            return done;
        } catch (IOException e) {
            throw UserError.cannotRead(name, e);
        }
    }

    @Override
    public void close() {
        try {
            input.close();
        } catch (IOException e) {
            throw UserError.cannotRead(name, e);
        }
    }
}
