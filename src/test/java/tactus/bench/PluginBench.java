package tactus.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tactus.plugin.PluginHost;

/** Measures the CLAP in playback: how long a block takes to go to the engine and back, and the engine's memory. */
public final class PluginBench {
    private static final int BLOCK_FRAMES = 128;

    /** The plugin and a bare wake-up take turns this long, so that both meet the same load. */
    private static final int TURN_FRAMES = 100 * BLOCK_FRAMES;

    private PluginBench() {}

    public static void main(String[] args) throws IOException {
        float[] music = Music.stereo();
        try (PluginHost host = new PluginHost(
                Files.createDirectories(Path.of("target/plugin-bench").toAbsolutePath()))) {
            host.tell("activate " + Music.RATE);
            host.playUntilStatus("Running");
            host.load(music);
            // Once through for Java to finish compiling.
            host.play(Music.FRAMES, BLOCK_FRAMES);
            host.tell("times");
            host.load(music);
            List<String> bare = new ArrayList<>();
            for (int played = 0; played < Music.FRAMES; played += TURN_FRAMES) {
                host.play(TURN_FRAMES, BLOCK_FRAMES);
                bare.addAll(host.tell("echo " + TURN_FRAMES + " " + BLOCK_FRAMES));
            }
            print("Plugin's round trip for " + BLOCK_FRAMES + " frames", host.tell("times"));
            print("A byte to another process and back, in turn with that", bare);
            Path status = Path.of("/proc/" + host.engines().get(0).pid() + "/status");
            Files.readAllLines(status).stream()
                    .filter(line -> line.startsWith("VmRSS:"))
                    .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .forEach(megabytes ->
                            System.out.printf("| Plugin's memory, each instance | %d MB resident |%n", megabytes));
        }
    }

    private static void print(String measure, List<String> nanos) {
        List<Long> micros =
                nanos.stream().map(time -> Long.parseLong(time) / 1000).sorted().toList();
        System.out.printf(
                "| %s | median %d us, 99%% within %d us |%n",
                measure, micros.get(micros.size() / 2), micros.get(micros.size() * 99 / 100));
    }
}
