package tactus.user;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text as editors and spreadsheets save it: UTF-8, UTF-16 or Windows' Western code page, any line ending. */
public final class TextFile {
    private TextFile() {}

    /** The file's text, with no byte-order mark and with every line ending in a line feed. */
    public static String read(Path file, int mostBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(mostBytes + 1);
            if (bytes.length > mostBytes) {
                throw tooLarge(file, mostBytes);
            }
            return decode(bytes).replace("\uFEFF", "").replaceAll("\r\r?\n|\r", "\n");
        } catch (IOException e) {
            throw UserError.cannotRead(file, e);
        }
    }

    static UserError tooLarge(Object file, int mostBytes) {
        return new UserError(file + " is larger than the limit of " + mostBytes / 1024 + " kB. Is it the right file?");
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2) {
            // Without a mark, UTF-16 shows by the zero half of its first character.
            if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
                return new String(bytes, UTF_16LE);
            }
            if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
                return new String(bytes, UTF_16BE);
            }
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
