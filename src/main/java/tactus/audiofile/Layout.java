package tactus.audiofile;

import tactus.engine.Engine;

/** The shape of a file's audio. Its length in frames is what the header claims, and 0 or less if it does not say. */
record Layout(int sampleRate, int channels, long frames) {
    /** Refuses what the engine cannot take, before anything is allocated on a header's word. */
    static Layout checked(long sampleRate, int channels, long frames) throws BadAudio {
        if (channels < 1 || channels > Engine.MAX_CHANNELS) {
            throw BadAudio.because("it has " + channels + " channels, and Tactus takes 1 to " + Engine.MAX_CHANNELS
                    + ". Export it in stereo");
        }
        if (sampleRate < Engine.MIN_SAMPLE_RATE || sampleRate > Engine.MAX_SAMPLE_RATE) {
            throw BadAudio.because("its sample rate is " + sampleRate + " Hz, and Tactus takes "
                    + Engine.MIN_SAMPLE_RATE + " to " + Engine.MAX_SAMPLE_RATE + ". Export it at 48000 Hz");
        }
        return new Layout((int) sampleRate, channels, frames);
    }
}
