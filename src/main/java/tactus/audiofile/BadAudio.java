package tactus.audiofile;

import java.io.IOException;

/** Content that cannot be decoded. The message is the cause and the next step, to follow the file's name. */
final class BadAudio extends IOException {
    private static final long serialVersionUID = 1;

    private final boolean foreign;

    private BadAudio(String message, boolean foreign) {
        super(message);
        this.foreign = foreign;
    }

    static BadAudio damaged(String how) {
        return new BadAudio("it is damaged (" + how + "). Export or copy it again", false);
    }

    static BadAudio changesPartWay() {
        return because("its sample rate or channels change part-way. Convert it to WAV");
    }

    static BadAudio because(String causeAndNextStep) {
        return new BadAudio(causeAndNextStep, false);
    }

    /** For a format that is not built in, named as in "it is AAC". */
    static BadAudio foreign(String format) {
        return new BadAudio(format, true);
    }

    /** Whether ffmpeg might read it. */
    boolean isForeign() {
        return foreign;
    }
}
