package tactus.plugin;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import tactus.output.Watcher;
import tactus.preset.Presets;

/**
 * The engine's process. A byte on standard input says that blocks are waiting, one on standard output that they are
 * answered, and the end of the input that the plugin has gone.
 */
final class Main {
    /** Less than the shim allows before it kills this process. */
    private static final long EXIT_NANOS = 1_800_000_000;

    private Main() {}

    public static void main(String[] args) throws IOException {
        System.setOut(System.err);
        // Ending is the way to recover: the shim releases the notes and starts another engine.
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {
            Log.failure(error);
            System.exit(1);
        });
        Ring ring = Ring.map(Path.of(args[0]));
        if (!ring.shimMatches()) {
            ring.announce();
            System.in.readAllBytes();
            return;
        }
        Player player = new Player(ring, new PresetSlots(Presets.standard(), ring.saved()));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> close(player)));
        exitWithHost();
        ring.announce();
        serve(player);
        System.exit(0);
    }

    private static void serve(Player player) {
        byte[] wakeUps = new byte[Layout.BLOCK_SLOTS];
        try (InputStream shim = new FileInputStream(FileDescriptor.in);
                OutputStream answers = new FileOutputStream(FileDescriptor.out)) {
            while (shim.read(wakeUps) > 0) {
                if (player.playWaitingBlocks()) {
                    answers.write(0);
                }
            }
        } catch (IOException closed) {
            // The plugin went without reading its last answer, which ends the input just the same.
        }
    }

    /** The end of the input is missed if the audio thread is stuck, or if the host has forked. */
    private static void exitWithHost() {
        long host = parentId();
        Watcher.start("host", () -> {
            if (parentId() != host) {
                System.exit(0);
            }
        });
    }

    private static long parentId() {
        return ProcessHandle.current().parent().map(ProcessHandle::pid).orElse(0L);
    }

    private static void close(Player player) {
        Thread limit = new Thread(() -> {
            LockSupport.parkNanos(EXIT_NANOS);
            Runtime.getRuntime().halt(1);
        });
        limit.setDaemon(true);
        limit.start();
        player.close();
    }
}
