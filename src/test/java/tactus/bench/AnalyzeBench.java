package tactus.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import tactus.analysis.Analysis;
import tactus.analysis.AnalysisPlot;
import tactus.analysis.GridFiles;
import tactus.analysis.Method;
import tactus.analysis.Survey;
import tactus.methods.NoTempo;
import tactus.methods.Parameters;
import tactus.methods.Recording;
import tactus.testing.Studio;

/**
 * Analyses a set of 18 minutes and one of three hours, with all their files and plots, to show that time grows with length
 * and no faster. Run it with a small heap, such as -Xmx200m. Arguments name the methods; the default is all of them.
 */
public final class AnalyzeBench {
    private static final int RATE = 44_100;
    private static final float[] BAR = new Studio(RATE, 1).groove(Studio.grid(120, 0, 2.1), 2, 1);

    private record Loop(double seconds, int sampleRate, int channels) implements Recording {
        @Override
        public void play(Listener listener) {
            for (int bar = 0; bar < seconds / 2; bar++) {
                listener.hear(BAR, BAR.length);
            }
        }
    }

    private AnalyzeBench() {}

    public static void main(String[] args) throws IOException, NoTempo {
        Path folder = Files.createDirectories(Path.of("target", "analyze-bench"));
        for (int minutes : new int[] {18, 180}) {
            Recording set = new Loop(60 * minutes, RATE, 1);
            double start = cpuSeconds();
            Survey survey = Survey.of(set);
            double surveySeconds = cpuSeconds() - start;
            for (Method method : Method.ALL) {
                if (args.length == 0 || Stream.of(args).anyMatch(method.id()::equals)) {
                    start = cpuSeconds();
                    Analysis analysis = method.analyze(set, survey, Parameters.of(method.parameters(), Map.of()));
                    double seconds = surveySeconds + cpuSeconds() - start;
                    GridFiles.write(analysis, folder, method.id());
                    AnalysisPlot.write(method.id(), survey, analysis, folder.resolve(method.id() + ".png"));
                    System.out.printf(
                            Locale.ROOT,
                            "%3d minutes, %-25s %6.2f BPM, %5.1f s of CPU%n",
                            minutes,
                            method.id(),
                            analysis.bpm(),
                            seconds);
                }
            }
        }
        Path status = Path.of("/proc/self/status");
        if (Files.exists(status)) {
            Files.readAllLines(status).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .forEach(line -> System.out.println("Peak memory of the process, " + line));
        }
    }

    private static double cpuSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
