package example;

import tactus.engine.Engine;
import tactus.engine.EngineListener;
import tactus.engine.EngineSettings;

/** Feeds the engine eight seconds of a kick drum at 120 BPM, and prints the beats that it predicts. */
public final class Embed {
    private static final int RATE = 48_000;

    private Embed() {}

    public static void main(String[] args) {
        Engine engine = new Engine(RATE, 1, EngineSettings.DEFAULT);
        engine.connect(
                new EngineListener() {
                    // Live, this runs on the audio thread: hand the event to another thread instead of printing.
                    @Override
                    public void onBeat(long frame, int beatInBar, int beatsPerBar, double bpm) {
                        System.out.printf("%.3f s: beat %d at %.1f BPM%n", (double) frame / RATE, beatInBar, bpm);
                    }
                },
                0);

        float[] block = new float[256];
        while (engine.position() < 8 * RATE) {
            for (int i = 0; i < block.length; i++) {
                double sinceKick = (double) ((engine.position() + i) % (RATE / 2)) / RATE;
                block[i] = (float) (Math.sin(2 * Math.PI * 60 * sinceKick) * Math.exp(-sinceKick / 0.05));
            }
            engine.process(block, 0, block.length);
        }
    }
}
