package tactus.testing;

import java.util.Arrays;
import tactus.methods.Recording;

/** A recording held in memory, interleaved. */
public record Take(int sampleRate, int channels, float[] samples) implements Recording {
    @Override
    public double seconds() {
        return (double) samples.length / channels / sampleRate;
    }

    @Override
    public void play(Listener listener) {
        for (int from = 0; from < samples.length; from += 1000 * channels) {
            float[] block = Arrays.copyOfRange(samples, from, Math.min(samples.length, from + 1000 * channels));
            listener.hear(block, block.length / channels);
        }
    }

    /** The same, louder or quieter. */
    public Take times(double gain) {
        float[] scaled = samples.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= (float) gain;
        }
        return new Take(sampleRate, channels, scaled);
    }
}
