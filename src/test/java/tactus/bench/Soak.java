package tactus.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import tactus.testing.MidiLog;
import tactus.testing.MidiLog.Message;
import tactus.testing.Program;

/**
 * Runs the demo in real time with every output and the monitor on, and reports what a follower on JACK received. The
 * first argument is the minutes to run; any others go to {@code tactus}, such as {@code --link}.
 */
public final class Soak {
    private static final Pattern PAUSE = Pattern.compile("Pause .* ([\\d.]+)ms");
    private static final int TICKS_PER_BEAT = 24;

    private Soak() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int minutes = args.length > 0 ? Integer.parseInt(args[0]) : 60;
        List<Object> command = new ArrayList<>(List.of("demo", "--mute", "--seconds", minutes * 60));
        command.addAll(List.of(args).subList(Math.min(1, args.length), args.length));
        try (FullRig rig = new FullRig()) {
            Program dump = rig.jack.run("stdbuf", "-oL", "jack_midi_dump", "-a");
            Path log = rig.folder.resolve("gc.log");
            try (Program tactus = rig.start(Map.of("JAVA_TOOL_OPTIONS", "-Xlog:gc:" + log), command.toArray())) {
                tactus.awaitLine("Listening to");
                rig.jack.connect("tactus:midi_out", "midi-monitor:input");
                FullRig.watchMonitor(tactus);
                long start = System.nanoTime();
                for (int minute = 1; minute < minutes; minute++) {
                    TimeUnit.NANOSECONDS.sleep(start + TimeUnit.MINUTES.toNanos(minute) - System.nanoTime());
                    System.out.printf(
                            Locale.ROOT,
                            "Minute %d: %.0f MB, load %s; %s%n",
                            minute,
                            FullRig.ownMegabytes(tactus, "VmRSS"),
                            Files.readString(Path.of("/proc/loadavg")).split(" ")[0],
                            describe(MidiLog.ofDump(dump.lines())));
                }
                System.out.println("Exit status " + tactus.awaitExit() + " from " + tactus);
            }
            MidiLog heard = MidiLog.ofDump(dump.lines());
            System.out.println(
                    "In all: " + describe(heard) + ", " + heard.sounding().size() + " notes left on");
            DoubleSummaryStatistics pauses = PAUSE.matcher(afterStartUp(Files.readString(log)))
                    .results()
                    .mapToDouble(pause -> Double.parseDouble(pause.group(1)))
                    .summaryStatistics();
            System.out.printf(
                    Locale.ROOT,
                    "%d collections while listening; the longest paused for %.1f ms%n",
                    pauses.getCount(),
                    Math.max(0, pauses.getMax()));
        }
    }

    /** Start-up ends with a collection that the program asks for. */
    private static String afterStartUp(String log) {
        return log.substring(log.indexOf('\n', log.indexOf("System.gc()")));
    }

    /** While the transport runs, every beat's note must come right after a tick whose count is a multiple of 24. */
    private static String describe(MidiLog heard) {
        long slips = 0;
        long sinceStart = -1;
        long lastTick = 0;
        long longestGap = 0;
        for (Message message : heard.messages()) {
            if (message.hex().equals("FA") || message.hex().equals("FC")) {
                sinceStart = message.hex().equals("FA") ? 0 : -1;
            } else if (sinceStart >= 0 && message.hex().equals("F8")) {
                longestGap = Math.max(longestGap, sinceStart++ == 0 ? 0 : message.time() - lastTick);
                lastTick = message.time();
            } else if (sinceStart >= 0 && message.hex().startsWith("99 4D") && sinceStart % TICKS_PER_BEAT != 1) {
                slips++;
                sinceStart = 1;
            }
        }
        return String.format(
                Locale.ROOT,
                "%d ticks, %d beats with a tick lost or added, %d Starts, longest gap between ticks %.1f ms",
                heard.count("F8"),
                slips,
                heard.count("FA"),
                longestGap / 48.0);
    }
}
