package tactus.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import tactus.analysis.Method;
import tactus.cli.PresetOptions.BpmRange;
import tactus.methods.Parameter;
import tactus.methods.Parameters;
import tactus.user.Spelling;

/** The flags that choose a method of analysis and set its parameters. */
final class MethodOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "How to find the tempo. See: tactus analyze --methods")
    private String name = Method.DEFAULT.id();

    @Option(names = "--set", paramLabel = "PARAMETER=VALUE", description = "Changes one of the method's parameters.")
    private Map<String, String> given = new LinkedHashMap<>();

    @Option(
            names = "--bpm-range",
            paramLabel = "LOW-HIGH",
            converter = BpmRange.Parser.class,
            description = "The tempi to expect, such as 80-160.")
    private @Nullable BpmRange range;

    /** Each method, its source and its parameters. */
    static List<String> describeAll() {
        List<String> lines = new ArrayList<>();
        for (Method method : Method.ALL) {
            lines.add(method.id() + ": " + method.source());
            for (Parameter parameter : method.parameters()) {
                lines.add(String.format(
                        "  %-24s %s (%s)",
                        parameter.name() + "=" + parameter.usual(), parameter.help(), parameter.allowed()));
            }
        }
        return lines;
    }

    /** Refuses a name that is not among the known ones, as wrong usage. */
    static void requireKnown(String name, List<String> known, CommandLine command) {
        if (!known.contains(name)) {
            throw new ParameterException(
                    command, "There is no method \"" + name + "\". " + Spelling.suggest(name, known));
        }
    }

    Method method(CommandLine command) {
        List<String> ids = Method.ALL.stream().map(Method::id).toList();
        requireKnown(name, ids, command);
        return Method.ALL.get(ids.indexOf(name));
    }

    Parameters parameters(CommandLine command) {
        Map<String, String> values = new LinkedHashMap<>();
        if (range != null) {
            values.put(Parameters.MIN_BPM, Double.toString(range.low()));
            values.put(Parameters.MAX_BPM, Double.toString(range.high()));
        }
        given.forEach((key, value) -> values.put(key.strip().replace('-', '_'), value.strip()));
        try {
            return Parameters.of(method(command).parameters(), values);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, e.getMessage(), e);
        }
    }
}
