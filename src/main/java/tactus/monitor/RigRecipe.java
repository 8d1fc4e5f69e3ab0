package tactus.monitor;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tactus.output.lighting.dmx.DmxRoutes;
import tactus.text.SettingsDocument;

/** Gives a new DMX output something to carry, and leaves the others carrying what they did. */
final class RigRecipe {
    static final String CARRIES = "carries";
    static final String FIXTURES = "fixtures";
    static final String TRIGGERS = "triggers";

    // The built-in presets whose fixtures a set-up gets when it has none.
    static final String PARS = "club-pars";
    static final String STRIP = "led-strip";

    /** Pulses for a console go at the end of the universe, where they leave room for fixtures. */
    private static final int PULSES_AFTER = 500;

    private RigRecipe() {}

    /** If there are no fixtures, adds a built-in preset's. They come with no looks, so the automatic show runs them. */
    static SettingsDocument withFixtures(SettingsDocument document, String preset) {
        return document.count("fixture") > 0 ? document : withTables(keptTo(document, TRIGGERS), "fixture", preset);
    }

    /** Whether the fixtures are still as {@link #withFixtures} added them. */
    static boolean hasExampleFixtures(SettingsDocument document) {
        List<String> key = List.of("fixture");
        return document.count("look") == 0
                && Stream.of(PARS, STRIP)
                        .anyMatch(
                                preset -> OutputRecipe.builtIn(preset).get(key).equals(document.get(key)));
    }

    /** If there are no triggers, adds the usual ones, unless an output is sending those that it has without any. */
    static SettingsDocument withPulses(SettingsDocument document) {
        if (document.count("trigger") > 0
                || carriesKeys(document).stream().anyMatch(key -> sendsPulses(document, document.get(key)))) {
            return document;
        }
        SettingsDocument pulsed = withTables(keptTo(document, FIXTURES), "trigger", "dmx-triggers");
        for (int place = 0; place < pulsed.count("trigger"); place++) {
            pulsed = pulsed.with(List.of("trigger", place, "channel"), PULSES_AFTER + place + 1, OutputRecipe.ORIGIN);
        }
        return pulsed;
    }

    /** What an output carries, in a few words, given its key {@code carries} and how many lights there are. */
    static String describe(SettingsDocument document, Optional<Object> carries, int lamps) {
        String pulses = "pulses from channel "
                + document.get(List.of("trigger", "channel")).orElse(1);
        if (is(carries, TRIGGERS) || lamps == 0) {
            return is(carries, FIXTURES) ? "no lights yet" : pulses;
        }
        String lights = lamps + (lamps == 1 ? " light" : " lights") + " from address "
                + document.get(List.of("fixture", "address")).orElse(1);
        return sendsPulses(document, carries) ? lights + ", and " + pulses : lights;
    }

    static boolean is(Optional<Object> carries, String part) {
        return carries.filter(written -> part.equalsIgnoreCase(written.toString()))
                .isPresent();
    }

    private static boolean sendsPulses(SettingsDocument document, Optional<Object> carries) {
        return is(carries, TRIGGERS)
                || (!is(carries, FIXTURES) && (document.count("trigger") > 0 || document.count("fixture") == 0));
    }

    /** Has each output that does not say what it carries say this. */
    private static SettingsDocument keptTo(SettingsDocument document, String part) {
        SettingsDocument kept = document;
        for (List<?> key : carriesKeys(document)) {
            kept = document.get(key).isPresent() ? kept : kept.with(key, part, OutputRecipe.ORIGIN);
        }
        return kept;
    }

    private static List<List<?>> carriesKeys(SettingsDocument document) {
        return DmxRoutes.TABLES.stream()
                .<List<?>>flatMap(table ->
                        IntStream.range(0, document.count(table)).mapToObj(place -> List.of(table, place, CARRIES)))
                .toList();
    }

    private static SettingsDocument withTables(SettingsDocument document, String table, String preset) {
        List<String> key = List.of(table);
        return document.with(key, OutputRecipe.builtIn(preset).get(key).orElseThrow(), OutputRecipe.ORIGIN);
    }
}
