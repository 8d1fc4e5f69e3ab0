package tactus.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/**
 * A network of the test's own, which nothing leaves, so that programs in it may broadcast and use well-known ports. It has
 * loopback, and {@link #ADDRESS} on the interface {@link #INTERFACE}. Closing it ends all that was started in it.
 */
public final class Namespace implements AutoCloseable {
    public static final String INTERFACE = "stage";
    public static final String ADDRESS = "10.77.0.1";

    private static final long PATIENCE_SECONDS = 90;

    private static final String SET_UP = "PATH=$PATH:/usr/sbin:/sbin && ip link set lo up"
            + " && ip link add name stage type veth peer name backstage && ip link set backstage up"
            + " && ip addr add " + ADDRESS + "/24 brd + dev stage && ip link set stage up && echo up && exec cat";

    private final Path home;
    private final Process holder;
    private final List<Process> started = new ArrayList<>();

    /** A program that runs in it, and the file that takes all that it prints. */
    public record Program(Process process, Path log) {
        public String output() throws IOException {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        }

        /** Waits until it has printed this. */
        public void await(String text) throws Exception {
            Namespace.await(() -> output().contains(text) || !process.isAlive());
            assertThat(output()).contains(text);
        }

        /** Sends SIGTERM, and waits for it to end. */
        public void stop() throws InterruptedException {
            process.destroy();
            assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
        }
    }

    /** The folder is the programs' home, and holds their logs. */
    public Namespace(Path home) throws IOException {
        Peers.require("unshare", "nsenter");
        this.home = home;
        holder = new ProcessBuilder("unshare", "--map-root-user", "--net", "sh", "-c", SET_UP)
                .redirectErrorStream(true)
                .start();
        String reply = holder.inputReader().readLine();
        Peers.require("up".equals(reply), "a network namespace cannot be made here: " + reply);
    }

    /** Waits, for as long as a busy machine may need, until something is true; says whether it is. */
    public static boolean await(Callable<Boolean> condition) throws Exception {
        long endNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!condition.call()) {
            if (System.nanoTime() - endNanos > 0) {
                return false;
            }
            Thread.sleep(50);
        }
        return true;
    }

    /** Starts a program; each argument counts as its text. */
    public Program start(Object... command) throws IOException {
        List<String> words = new ArrayList<>(
                List.of("nsenter", "--target", "" + holder.pid(), "--user", "--net", "--preserve-credentials"));
        List.of(command).forEach(word -> words.add(word.toString()));
        Path log = home.resolve("program-" + started.size() + ".log");
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("HOME", home.toString());
        builder.environment().put("XDG_CONFIG_HOME", home.toString());
        Process process = builder.start();
        started.add(process);
        return new Program(process, log);
    }

    /** Runs a program to its end, and returns what it printed. */
    public String run(Object... command) throws IOException, InterruptedException {
        Program program = start(command);
        assertThat(program.process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
        return program.output();
    }

    @Override
    public void close() {
        for (Process process : started) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
        holder.destroyForcibly();
    }
}
