package tactus.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes test audio as a WAV of 32-bit floats, which reads back exactly. */
public final class Wavs {
    private Wavs() {}

    /** Writes interleaved samples, and returns the file. */
    public static Path write(Path file, int rate, int channels, float[] samples) throws IOException {
        return Files.write(file, bytes(rate, channels, samples));
    }

    /** A header of 44 bytes, then the interleaved samples. */
    public static byte[] bytes(int rate, int channels, float[] samples) {
        ByteBuffer wav = ByteBuffer.allocate(44 + 4 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF".getBytes(US_ASCII)).putInt(wav.capacity() - 8);
        wav.put("WAVEfmt ".getBytes(US_ASCII)).putInt(16);
        wav.putShort((short) 3).putShort((short) channels).putInt(rate).putInt(4 * channels * rate);
        wav.putShort((short) (4 * channels)).putShort((short) 32);
        wav.put("data".getBytes(US_ASCII)).putInt(4 * samples.length);
        wav.asFloatBuffer().put(samples);
        return wav.array();
    }
}
