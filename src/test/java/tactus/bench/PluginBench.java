package tactus.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tactus.plugin.ClapHost;
import tactus.testing.Studio;

/** Measures the CLAP in playback: how long a block takes to go to the engine and back, and the engine's memory. */
public final class PluginBench {
    private static final int RATE = 48_000;
    private static final int BLOCK_FRAMES = 128;
    private static final int SETTLE_SECONDS = 15;
    private static final int SECONDS = 30;

    private PluginBench() {}

    public static void main(String[] args) throws IOException {
        float[] mono = new Studio(RATE, 1).house(126, 2 * SETTLE_SECONDS + SECONDS);
        float[] stereo = new float[2 * mono.length];
        for (int i = 0; i < stereo.length; i++) {
            stereo[i] = mono[i / 2];
        }
        try (ClapHost host = new ClapHost(
                Files.createDirectories(Path.of("target/plugin-bench").toAbsolutePath()))) {
            host.load(stereo);
            host.tell("activate " + RATE);
            host.playUntilStatus("Running");
            host.play(SETTLE_SECONDS * RATE, BLOCK_FRAMES);
            host.tell("times");
            host.play(SECONDS * RATE, BLOCK_FRAMES);
            List<Long> nanos =
                    host.tell("times").stream().map(Long::valueOf).sorted().toList();
            System.out.printf("Round trip of %d frames at %d Hz, in microseconds:%n", BLOCK_FRAMES, RATE);
            for (double percent : new double[] {50, 90, 99, 99.9}) {
                System.out.printf("  %4.1f%%  %d%n", percent, nanos.get((int) (nanos.size() * percent / 100)) / 1000);
            }
            System.out.println("The engine's memory, resident (Rss) and with shared pages shared out (Pss):");
            Files.readAllLines(Path.of("/proc/" + host.engines().get(0).pid() + "/smaps_rollup")).stream()
                    .filter(line -> line.matches("[RP]ss:.*"))
                    .forEach(line -> System.out.println("  " + line));
        }
    }
}
