package tactus.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A network of the test's own, which nothing leaves, so that programs in it may broadcast and use well-known ports. It has
 * loopback, and {@link #ADDRESS} on the interface {@link #INTERFACE}. Closing it ends all that was started in it.
 */
public final class Namespace implements AutoCloseable {
    public static final String INTERFACE = "stage";
    public static final String ADDRESS = "10.77.0.1";

    private static final String SET_UP = "ip link set lo up"
            + " && ip link add name stage type veth peer name backstage && ip link set backstage up"
            + " && ip addr add " + ADDRESS + "/24 brd + dev stage && ip link set stage up && echo up && exec cat";

    private final Map<String, String> environment = new HashMap<>();
    private final Program holder;
    private final List<Program> started = new ArrayList<>();

    /** The folder is the programs' home. */
    public Namespace(Path home) {
        Peers.require("unshare", "nsenter");
        environment.put("HOME", home.toString());
        environment.put("TACTUS_CONFIG", home.toString());
        environment.put("XDG_RUNTIME_DIR", home.toString());
        environment.put("PATH", System.getenv("PATH") + ":/usr/sbin:/sbin");
        holder = Program.start(environment, "unshare", "--map-root-user", "--net", "sh", "-c", SET_UP);
        String reply = holder.awaitLine(".");
        Peers.require(reply.equals("up"), "a network namespace cannot be made here: " + reply);
    }

    /** Starts a program in it; each argument counts as its text. */
    public Program start(Object... command) {
        List<Object> words = new ArrayList<>(
                List.of("nsenter", "--target", holder.pid(), "--user", "--net", "--preserve-credentials"));
        words.addAll(List.of(command));
        Program program = Program.start(environment, words.toArray());
        started.add(0, program);
        return program;
    }

    /** Runs a program to its end, and returns what it printed. */
    public String run(Object... command) {
        Program program = start(command);
        program.awaitExit();
        return String.join("\n", program.lines());
    }

    @Override
    public void close() {
        started.forEach(Program::close);
        holder.close();
    }
}
