package tactus.plugin;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The engine's end of the shared memory. Blocks and messages are for the audio thread, and allocate nothing. */
final class SharedRing {
    private static final VarHandle WORD = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());

    private final ByteBuffer bytes;
    private final IntBuffer words;
    private final FloatBuffer floats;
    private int blocksAnswered;
    private int eventsSent;

    SharedRing(ByteBuffer memory) {
        bytes = memory.order(ByteOrder.nativeOrder());
        words = bytes.asIntBuffer();
        floats = bytes.asFloatBuffer();
    }

    static SharedRing map(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
            return new SharedRing(channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size()));
        }
    }

    boolean shimMatches() {
        return read(SharedMemoryLayout.SHIM_VERSION) == SharedMemoryLayout.VERSION;
    }

    /** Tells the shim that this engine is ready, and which layout it uses. */
    void announce() {
        write(SharedMemoryLayout.ENGINE_VERSION, SharedMemoryLayout.VERSION);
    }

    /** Copies out the oldest unanswered block, if there is one. */
    boolean next(HostBlock block) {
        if (read(SharedMemoryLayout.BLOCKS_SENT) == blocksAnswered) {
            return false;
        }
        int slot = SharedMemoryLayout.BLOCKS
                + Math.floorMod(blocksAnswered, SharedMemoryLayout.BLOCK_SLOTS) * SharedMemoryLayout.BLOCK_WORDS;
        int flags = words.get(slot + SharedMemoryLayout.BLOCK_FLAGS);
        block.offline = (flags & SharedMemoryLayout.FLAG_OFFLINE) != 0;
        block.restartsTransport = (flags & SharedMemoryLayout.FLAG_RESTART_TRANSPORT) != 0;
        block.playing = (flags & SharedMemoryLayout.FLAG_PLAYING) != 0;
        block.transportIsLate = (flags & SharedMemoryLayout.FLAG_TRANSPORT_IS_LATE) != 0;
        for (int i = 0; i < block.transport.length; i++) {
            block.transport[i] =
                    bytes.getDouble((slot + SharedMemoryLayout.BLOCK_TRANSPORT) * Integer.BYTES + i * Double.BYTES);
        }
        block.run = words.get(slot + SharedMemoryLayout.BLOCK_RUN);
        block.sampleRate = words.get(slot + SharedMemoryLayout.BLOCK_SAMPLE_RATE);
        block.position = words.get(slot + SharedMemoryLayout.BLOCK_POSITION);
        block.frames = words.get(slot + SharedMemoryLayout.BLOCK_FRAMES);
        words.get(slot + SharedMemoryLayout.BLOCK_PARAMETERS, block.parameters);

        int start = words.get(slot + SharedMemoryLayout.BLOCK_AUDIO_START);
        int beforeWrap = Math.min(block.frames, SharedMemoryLayout.AUDIO_FRAMES - start) * SharedMemoryLayout.CHANNELS;
        floats.get(SharedMemoryLayout.AUDIO + start * SharedMemoryLayout.CHANNELS, block.samples, 0, beforeWrap);
        floats.get(
                SharedMemoryLayout.AUDIO,
                block.samples,
                beforeWrap,
                block.frames * SharedMemoryLayout.CHANNELS - beforeWrap);
        return true;
    }

    /** Says that every message for the block that {@link #next} gave has been sent. */
    void answer() {
        write(SharedMemoryLayout.BLOCKS_ANSWERED, ++blocksAnswered);
    }

    /** How many more messages fit. */
    int room() {
        return SharedMemoryLayout.EVENT_SLOTS - (eventsSent - read(SharedMemoryLayout.EVENTS_TAKEN));
    }

    void send(int position, int status, int first, int second) {
        if (room() > 0) {
            int slot = SharedMemoryLayout.EVENTS
                    + Math.floorMod(eventsSent, SharedMemoryLayout.EVENT_SLOTS) * SharedMemoryLayout.EVENT_WORDS;
            words.put(slot + SharedMemoryLayout.EVENT_POSITION, position);
            words.put(slot + SharedMemoryLayout.EVENT_BYTES, status | first << 8 | second << 16);
            write(SharedMemoryLayout.EVENTS_SENT, ++eventsSent);
        }
    }

    /** Any thread: sets one of the engine's words. */
    void write(int word, int value) {
        WORD.setRelease(bytes, word * Integer.BYTES, value);
    }

    /** The text that the project holds, in which a host may have turned an escape into its letter. */
    String saved() {
        byte[] text = new byte[read(SharedMemoryLayout.SAVED_LENGTH)];
        bytes.get(SharedMemoryLayout.SAVED * Integer.BYTES, text);
        return new String(text, UTF_8);
    }

    /** Offers ASCII text for the project to hold. False if it is too long. */
    synchronized boolean save(String text) {
        if (text.length() > SharedMemoryLayout.MAX_SAVED_BYTES) {
            return false;
        }
        int revision = read(SharedMemoryLayout.SAVED_REVISION);
        write(SharedMemoryLayout.SAVED_REVISION, revision + 1);
        VarHandle.storeStoreFence();
        bytes.put(SharedMemoryLayout.SAVED * Integer.BYTES, text.getBytes(US_ASCII));
        write(SharedMemoryLayout.SAVED_LENGTH, text.length());
        write(SharedMemoryLayout.SAVED_REVISION, revision + 2);
        return true;
    }

    /** Any thread: sets this many of the engine's words to UTF-8 text, cut short if need be, and zeros. */
    void write(int word, int count, String text) {
        ByteBuffer field = ByteBuffer.allocate(count * Integer.BYTES);
        UTF_8.newEncoder().encode(CharBuffer.wrap(text), field.limit(field.capacity() - 1), true);
        bytes.put(word * Integer.BYTES, field.array());
    }

    /** Any thread. */
    int read(int word) {
        return (int) WORD.getAcquire(bytes, word * Integer.BYTES);
    }
}
