package tactus.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A private JACK server with no sound card. It waits for a slow client, so a busy machine loses no cycle. */
public final class JackServer implements AutoCloseable {
    private final String name = "tactus-test-" + ProcessHandle.current().pid();

    /** The server first. */
    private final List<Program> programs = new ArrayList<>();

    /** Skips the test if JACK is not installed. The server is not yet running. */
    public JackServer() {
        Peers.require("jackd", "jack_wait", "jack_lsp", "jack_connect");
    }

    /** What a client needs in its environment to find this server and no other. */
    public Map<String, String> environment() {
        return Map.of("JACK_DEFAULT_SERVER", name, "JACK_NO_START_SERVER", "1", "JACK_NO_AUDIO_RESERVATION", "1");
    }

    public JackServer start(int sampleRate) {
        run("jackd", "-n", name, "-r", "-S", "-t", 2000, "-d", "dummy", "-r", sampleRate, "-p", 256);
        run("jack_wait", "-w", "-t", 60).awaitLine("server is available");
        return this;
    }

    /**
     * Starts a client, which ends with the server. Leave it until then: some of JACK's tools die without saying goodbye,
     * and the server waits twenty seconds for them.
     */
    public Program run(Object... command) {
        Program program = Program.start(environment(), command);
        programs.add(program);
        return program;
    }

    /** The lines of {@code jack_lsp} with these arguments. */
    public List<String> list(String... arguments) {
        Program lister = run("sh", "-c", "jack_lsp " + String.join(" ", arguments));
        lister.awaitExit();
        return lister.lines().stream().map(String::strip).toList();
    }

    /** Connects two ports, once both exist and their clients are active. */
    public void connect(String from, String to) {
        Await.until("a connection from " + from + " to " + to, () -> {
            run("jack_connect", from, to).awaitExit();
            return list("-c", from).contains(to);
        });
    }

    /** Stops the server and its clients; it may be started again. */
    @Override
    public void close() {
        programs.forEach(Program::close);
        programs.clear();
    }
}
