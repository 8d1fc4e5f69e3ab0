package tactus.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Skips a test, with the reason, when a real peer is absent; under CI it fails the test instead. */
public final class Peers {
    private Peers() {}

    /** Needs these programs on the PATH. */
    public static void require(String... programs) {
        for (String program : programs) {
            require(isInstalled(program), program + " is not installed");
        }
    }

    public static void require(boolean present, String reason) {
        if (present) {
            return;
        }
        if (System.getenv("CI") != null) {
            fail(reason);
        }
        System.err.println("Skipped: " + reason);
        abort(reason);
    }

    public static boolean isInstalled(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }
}
