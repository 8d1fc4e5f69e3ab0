package tactus.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A child process, with the lines that it has printed on either output. Closing it ends it. */
public final class Program implements AutoCloseable {
    private final String name;
    private final Process process;
    private final Thread reader = new Thread(this::read);
    private final List<String> lines = new ArrayList<>();
    private int awaited;

    private Program(String name, Process process) {
        this.name = name;
        this.process = process;
        reader.setDaemon(true);
    }

    /** Starts a command with these additions to the environment. Each argument counts as its text. */
    public static Program start(Map<String, String> environment, Object... command) {
        ProcessBuilder builder =
                new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList());
        builder.environment().putAll(environment);
        try {
            Program program = new Program(
                    String.join(" ", builder.command()),
                    builder.redirectErrorStream(true).start());
            program.reader.start();
            return program;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts the packaged program through its launcher. */
    public static Program tactus(Map<String, String> environment, Object... arguments) {
        return start(environment, join(List.of(Path.of("tactus").toAbsolutePath()), arguments));
    }

    /** Starts a class of the tests' own in another Java process. */
    public static Program java(Map<String, String> environment, Class<?> main, Object... arguments) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String classPath = System.getProperty("java.class.path");
        return start(environment, join(List.of(java, "-XX:+UseSerialGC", "-cp", classPath, main.getName()), arguments));
    }

    public long pid() {
        return process.pid();
    }

    public OutputStream input() {
        return process.getOutputStream();
    }

    /** Puts text on its standard input, at once. */
    public void type(String text) {
        try {
            input().write(text.getBytes(UTF_8));
            input().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(toString(), e);
        }
    }

    public synchronized List<String> lines() {
        return List.copyOf(lines);
    }

    /** Waits for a line in which the pattern is found, after the line last waited for, and returns it. */
    public String awaitLine(String regex) {
        Pattern pattern = Pattern.compile(regex);
        Await.until(() -> "\"" + regex + "\" from " + this, () -> {
            boolean ended = !reader.isAlive();
            if (advanceTo(pattern)) {
                return true;
            }
            if (ended) {
                throw new AssertionError("No \"" + regex + "\" came from " + this);
            }
            return false;
        });
        return lines().get(awaited - 1);
    }

    /** Waits for it to end, and gives its exit status. */
    public int awaitExit() {
        Await.until(() -> "the end of " + this, () -> !process.isAlive() && !reader.isAlive());
        return process.exitValue();
    }

    /** Sends a signal such as {@code INT}, {@code TERM}, {@code STOP} or {@code CONT}. */
    public void signal(String signal) {
        start(Map.of(), "sh", "-c", "kill -" + signal + " " + pid()).awaitExit();
    }

    @Override
    public void close() {
        // Through the handle, because Process.destroy closes the pipe before the last lines are read.
        process.toHandle().destroy();
        try {
            if (!process.waitFor(10, TimeUnit.SECONDS)) {
                process.destroyForcibly().waitFor();
            }
        } catch (InterruptedException e) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
        }
    }

    /** Its command and its last lines, for a failure's message. */
    @Override
    public String toString() {
        List<String> all = lines();
        return name + "\n" + String.join("\n", all.subList(Math.max(0, all.size() - 30), all.size()));
    }

    private synchronized boolean advanceTo(Pattern pattern) {
        while (awaited < lines.size()) {
            if (pattern.matcher(lines.get(awaited++)).find()) {
                return true;
            }
        }
        return false;
    }

    private synchronized void add(String line) {
        lines.add(line);
    }

    private void read() {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            output.lines().forEach(this::add);
        } catch (IOException | UncheckedIOException e) {
            add("(its output was cut off: " + e + ")");
        }
    }

    private static Object[] join(List<?> first, Object... rest) {
        return Stream.concat(first.stream(), Arrays.stream(rest)).toArray();
    }
}
