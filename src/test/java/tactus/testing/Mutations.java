package tactus.testing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;

/** Spoils a good file, the same way for the same seed, to fuzz its parser. */
public final class Mutations {
    private static final int HEADER_BYTES = 96;
    private static final int[] EXTREMES = {0, -1, 1, Integer.MAX_VALUE, Integer.MIN_VALUE, 0xFFFF_FF7F, 0x0100_0000};

    private Mutations() {}

    /** A copy with a few changes, half of them in the header, where one byte does most harm. */
    public static byte[] of(byte[] good, Random random) {
        byte[] bytes = good.clone();
        for (int left = 1 + random.nextInt(4); left > 0 && bytes.length > Integer.BYTES; left--) {
            int room = bytes.length - Integer.BYTES;
            int at = random.nextInt(random.nextBoolean() ? Math.min(HEADER_BYTES, room) : room);
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 -> System.arraycopy(bytes, at + 1, bytes, at, bytes.length - at - 1);
                case 2, 3 -> ByteBuffer.wrap(bytes).putInt(at, EXTREMES[random.nextInt(EXTREMES.length)]);
                case 4 -> bytes[at] = good[random.nextInt(good.length)];
                default -> bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            }
        }
        return bytes;
    }
}
