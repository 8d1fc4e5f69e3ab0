package tactus.plugin;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The engine's end of the shared memory. Blocks and messages are for the audio thread, and allocate nothing. */
final class Ring {
    private static final VarHandle WORD = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());

    private final ByteBuffer bytes;
    private final IntBuffer words;
    private final FloatBuffer floats;
    private int blocksAnswered;
    private int eventsSent;

    Ring(ByteBuffer memory) {
        bytes = memory.order(ByteOrder.nativeOrder());
        words = bytes.asIntBuffer();
        floats = bytes.asFloatBuffer();
    }

    static Ring map(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
            return new Ring(channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size()));
        }
    }

    boolean shimMatches() {
        return read(Layout.SHIM_VERSION) == Layout.VERSION;
    }

    /** Tells the shim that this engine is ready, and which layout it uses. */
    void announce() {
        write(Layout.ENGINE_VERSION, Layout.VERSION);
    }

    /** Copies out the oldest unanswered block, if there is one. */
    boolean next(Block block) {
        if (read(Layout.BLOCKS_SENT) == blocksAnswered) {
            return false;
        }
        int slot = Layout.BLOCKS + Math.floorMod(blocksAnswered, Layout.BLOCK_SLOTS) * Layout.BLOCK_WORDS;
        int flags = words.get(slot + Layout.BLOCK_FLAGS);
        block.offline = (flags & Layout.FLAG_OFFLINE) != 0;
        block.restartsTransport = (flags & Layout.FLAG_RESTART_TRANSPORT) != 0;
        block.take = words.get(slot + Layout.BLOCK_TAKE);
        block.sampleRate = words.get(slot + Layout.BLOCK_SAMPLE_RATE);
        block.position = words.get(slot + Layout.BLOCK_POSITION);
        block.frames = words.get(slot + Layout.BLOCK_FRAMES);
        words.get(slot + Layout.BLOCK_PARAMETERS, block.parameters);

        int start = words.get(slot + Layout.BLOCK_AUDIO_START);
        int beforeWrap = Math.min(block.frames, Layout.AUDIO_FRAMES - start) * Layout.CHANNELS;
        floats.get(Layout.AUDIO + start * Layout.CHANNELS, block.samples, 0, beforeWrap);
        floats.get(Layout.AUDIO, block.samples, beforeWrap, block.frames * Layout.CHANNELS - beforeWrap);
        return true;
    }

    /** Says that every message for the block that {@link #next} gave has been sent. */
    void answer() {
        write(Layout.BLOCKS_ANSWERED, ++blocksAnswered);
    }

    /** How many more messages fit. */
    int room() {
        return Layout.EVENT_SLOTS - (eventsSent - read(Layout.EVENTS_TAKEN));
    }

    void send(int position, int status, int first, int second) {
        if (room() > 0) {
            int slot = Layout.EVENTS + Math.floorMod(eventsSent, Layout.EVENT_SLOTS) * Layout.EVENT_WORDS;
            words.put(slot + Layout.EVENT_POSITION, position);
            words.put(slot + Layout.EVENT_BYTES, status | first << 8 | second << 16);
            write(Layout.EVENTS_SENT, ++eventsSent);
        }
    }

    /** Any thread: sets one of the engine's words. */
    void write(int word, int value) {
        WORD.setRelease(bytes, word * Integer.BYTES, value);
    }

    /** The text that the project holds. */
    String saved() {
        byte[] text = new byte[read(Layout.SAVED_LENGTH)];
        bytes.get(Layout.SAVED * Integer.BYTES, text);
        return new String(text, US_ASCII);
    }

    /** Offers ASCII text for the project to hold. False if it is too long. */
    synchronized boolean save(String text) {
        if (text.length() > Layout.MAX_SAVED_BYTES) {
            return false;
        }
        int revision = read(Layout.SAVED_REVISION);
        write(Layout.SAVED_REVISION, revision + 1);
        VarHandle.storeStoreFence();
        bytes.put(Layout.SAVED * Integer.BYTES, text.getBytes(US_ASCII));
        write(Layout.SAVED_LENGTH, text.length());
        write(Layout.SAVED_REVISION, revision + 2);
        return true;
    }

    private int read(int word) {
        return (int) WORD.getAcquire(bytes, word * Integer.BYTES);
    }
}
