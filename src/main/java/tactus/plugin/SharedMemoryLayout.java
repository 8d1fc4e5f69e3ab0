package tactus.plugin;

/**
 * The memory that the plugin shares with its engine, stated once: native/Makefile turns each constant here into C++, so
 * keep each on one line. Everything is a 32-bit word in the machine's byte order, and offsets count words. Counters and
 * frame positions wrap around. Each word has one writer.
 */
final class SharedMemoryLayout {
    /** Raise this with any change below. */
    static final int VERSION = 3;

    // Written by the shim.
    static final int SHIM_VERSION = 0;
    static final int BLOCKS_SENT = 1;
    static final int EVENTS_TAKEN = 2;
    static final int VIEWS_TAKEN = 3;
    static final int PAGE_REQUESTS = 4;

    // Written by the engine, on a cache line of their own.
    static final int ENGINE_VERSION = 16;
    static final int BLOCKS_ANSWERED = 17;
    static final int EVENTS_SENT = 18;
    static final int STATUS = 19;
    static final int MILLI_BPM = 20;
    static final int CLOCK_STATE = 21;
    static final int CONFIDENCE_PERCENT = 22;

    // The project's saved text: the shim's before the engine starts, then the engine's. Odd while it is being written.
    static final int SAVED_REVISION = 32;
    static final int SAVED_LENGTH = 33;

    // A block of audio, with the parameters as they stood. A new run starts from a reset engine.
    static final int BLOCK_RUN = 0;
    static final int BLOCK_SAMPLE_RATE = 1;
    static final int BLOCK_FLAGS = 2;
    static final int BLOCK_POSITION = 3;
    static final int BLOCK_FRAMES = 4;
    static final int BLOCK_AUDIO_START = 5;
    static final int BLOCK_TRANSPORT = 6;
    static final int BLOCK_PARAMETERS = 16;
    static final int BLOCK_WORDS = 96;
    static final int FLAG_OFFLINE = 1;
    static final int FLAG_RESTART_TRANSPORT = 2;
    static final int FLAG_PLAYING = 4;
    static final int FLAG_TRANSPORT_IS_LATE = 8;

    // The host's transport at the block's first frame, unchecked: doubles, of two words each, and NaN where it is
    // silent.
    static final int TRANSPORT_QUARTERS = 0;
    static final int TRANSPORT_BAR_START = 1;
    static final int TRANSPORT_BPM = 2;
    static final int TRANSPORT_NUMERATOR = 3;
    static final int TRANSPORT_DENOMINATOR = 4;
    static final int TRANSPORT_NUMBERS = 5;

    // What the window shows. It may be read half written, which the next picture puts right. Shares are in thousandths.
    static final int LANES = 10;
    static final int BEAT_LANE = 8;
    static final int DOWNBEAT_LANE = 9;
    static final int LANE_LOW_HZ = 0;
    static final int LANE_HIGH_HZ = 1;
    static final int LANE_SENSITIVITY = 2;
    static final int LANE_PRESET_SENSITIVITY = 3;
    static final int LANE_PRESET_NOTE = 4;
    static final int LANE_USES_MODEL = 5;
    static final int LANE_NAME = 6;
    static final int NAME_WORDS = 6;
    static final int LANE_WORDS = LANE_NAME + NAME_WORDS;
    static final int MOST_SUBBANDS = 96;
    static final int MARK_SLOTS = 512;
    static final int MARK_MILLIS = 0;
    static final int MARK_LANE = 1;
    static final int MARK_VALUE = 2;
    static final int MARK_WORDS = 3;
    static final int TROUBLE_WORDS = 128;
    static final int VIEW_MILLIS = 0;
    static final int VIEW_BEAT_IN_BAR = 1;
    static final int VIEW_BEATS_PER_BAR = 2;
    static final int VIEW_BEAT_PHASE = 3;
    static final int VIEW_BANDS = 4;
    static final int VIEW_SUBBANDS = 5;
    static final int VIEW_MARKS_MADE = 6;
    static final int VIEW_CHANNEL = 7;
    static final int VIEW_SUBBAND_HZ = 8;
    static final int VIEW_SUBBAND_HEIGHTS = VIEW_SUBBAND_HZ + MOST_SUBBANDS;
    static final int VIEW_LANES = VIEW_SUBBAND_HEIGHTS + MOST_SUBBANDS;
    static final int VIEW_MARKS = VIEW_LANES + LANES * LANE_WORDS;
    static final int VIEW_TROUBLE = VIEW_MARKS + MARK_SLOTS * MARK_WORDS;
    static final int VIEW_WORDS = VIEW_TROUBLE + TROUBLE_WORDS;

    // A MIDI message for the host: its position, then its bytes with the status lowest.
    static final int EVENT_POSITION = 0;
    static final int EVENT_BYTES = 1;
    static final int EVENT_WORDS = 2;

    // The three rings, the view and the saved text. Ring sizes are powers of two, so that wrapped counters still index
    // them.
    static final int CHANNELS = 2;
    static final int MAX_BLOCK_FRAMES = 8192;
    static final int BLOCK_SLOTS = 512;
    static final int EVENT_SLOTS = 4096;
    static final int AUDIO_FRAMES = 32768;
    static final int MAX_SAVED_BYTES = 1 << 20;
    static final int BLOCKS = 48;
    static final int EVENTS = BLOCKS + BLOCK_SLOTS * BLOCK_WORDS;
    static final int AUDIO = EVENTS + EVENT_SLOTS * EVENT_WORDS;
    static final int VIEW = AUDIO + AUDIO_FRAMES * CHANNELS;
    static final int SAVED = VIEW + VIEW_WORDS;
    static final int TOTAL_WORDS = SAVED + MAX_SAVED_BYTES / 4;

    // The status read-out. The engine reports the first five, and the shim the rest.
    static final int STATUS_STARTING = 0;
    static final int STATUS_RUNNING = 1;
    static final int STATUS_BAD_PRESET = 2;
    static final int STATUS_BAD_OUTPUT = 3;
    static final int STATUS_BAD_SAMPLE_RATE = 4;
    static final int STATUS_NO_JAVA = 5;
    static final int STATUS_NO_ENGINE = 6;
    static final int STATUS_STOPPED = 7;
    static final int STATUS_FROZEN = 8;

    // Parameters, all whole numbers. Projects refer to these indices: never change one. A button counts its presses.
    static final int BYPASS = 0;
    static final int PRESET = 1;
    static final int OUT_BPM = 2;
    static final int OUT_STATE = 3;
    static final int OUT_CONFIDENCE = 4;
    static final int OUT_STATUS = 5;
    static final int NOTES = 6;
    static final int CLOCK = 7;
    static final int MONITOR = 8;
    static final int MIN_BPM = 9;
    static final int MAX_BPM = 10;
    static final int OFFSET_MS = 11;
    static final int HOLD = 12;
    static final int TAP = 13;
    static final int HALF = 14;
    static final int DOUBLE_TIME = 15;
    static final int SHIFT = 16;
    static final int BEAT_ONE = 17;
    static final int NUDGE_EARLIER = 18;
    static final int NUDGE_LATER = 19;
    static final int AUTO = 20;
    static final int PANIC = 21;
    static final int DIMMER = 22;
    static final int BLACKOUT = 23;
    static final int FIRST_BAND = 24;
    static final int BAND_SENSITIVITY = 0;
    static final int BAND_LOW_HZ = 1;
    static final int BAND_HIGH_HZ = 2;
    static final int BAND_PARAMETERS = 3;
    static final int BANDS = 8;
    static final int START = 48;
    static final int FOLLOWS_PROJECT = 49;
    static final int EXACT = 50;
    static final int OUT_LATENCY = 51;
    static final int FIRST_NOTE = 52;
    static final int FIRST_MUTE = FIRST_NOTE + LANES;
    static final int PARAMETERS = FIRST_MUTE + LANES;

    /** How long the audio is delayed for exact notes: the engine's latency. */
    static final int EXACT_LATENCY_MILLIS = 50;

    /** The preset parameter's choices, in order. Each is a preset's name, shipped or in the user's folder. */
    static final String PRESET_SLOTS =
            "default dj live-band sequencer midi-lights dmx-triggers daw-1 daw-2 daw-3 daw-4 daw-5 daw-6 daw-7 daw-8";

    private SharedMemoryLayout() {}
}
