package tactus.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import tactus.cli.Main;

/** What a {@code tactus} command did, when run inside the test's own process. */
public record Cli(int status, String out, String err) {
    /** Each argument counts as its text, so a path may be passed as it is. */
    public static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }
}
