package tactus.monitor;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import tactus.show.OutputId;
import tactus.show.preset.Preset;
import tactus.show.preset.Presets;
import tactus.text.SettingsDocument;
import tactus.text.UserError;

/** What the page can add to a set-up, and the built-in preset whose table each is copied from. */
enum OutputRecipe {
    SEQUENCER("midi", "sequencer"),
    MIDI_LIGHTS("midi", "midi-lights"),
    QLCPLUS("osc", "qlcplus"),
    RESOLUME("osc", "resolume"),
    GRANDMA3("osc", "grandma3"),
    EOS("osc", "eos"),
    CHAMSYS("osc", "chamsys"),
    OSC("osc", ""),
    OS2L("os2l", ""),
    ARTNET("artnet", ""),
    SACN("sacn", ""),
    DDP("ddp", ""),
    ENTTEC("enttec", ""),
    OPEN_DMX("open_dmx", ""),
    ARTNET_PULSES("artnet", ""),
    SACN_PULSES("sacn", ""),
    LINK("link", "");

    /** Where the page is named as the origin of a value, in place of a file's line. */
    static final String ORIGIN = "Set-up";

    /** The key that says where each kind of output goes. */
    static final Map<String, String> TARGET_KEYS = Map.of(
            "midi",
            "out",
            "artnet",
            "host",
            "sacn",
            "host",
            "ddp",
            "host",
            "enttec",
            "port",
            "open_dmx",
            "port",
            "osc",
            "host",
            "os2l",
            "host",
            "link",
            "enabled");

    private final String table;
    private final String preset;

    OutputRecipe(String table, String preset) {
        this.table = table;
        this.preset = preset;
    }

    static OutputRecipe named(String name) {
        return Stream.of(values())
                .filter(recipe -> recipe.key().equals(name))
                .findFirst()
                .orElseThrow(() -> new UserError("There is no output called \"" + name + "\"."));
    }

    /** The one that an output was most likely made from: the first whose messages it has. */
    static OutputRecipe of(SettingsDocument document, OutputId id) {
        if (id.table().equals("midi")) {
            boolean notesOnly =
                    document.get(List.of("midi", id.place(), "send_clock")).equals(Optional.of(false));
            return notesOnly ? MIDI_LIGHTS : SEQUENCER;
        }
        Optional<Object> address = document.get(List.of(id.table(), id.place(), "message", "address"));
        boolean pulses =
                RigRecipe.is(document.get(List.of(id.table(), id.place(), RigRecipe.CARRIES)), RigRecipe.TRIGGERS);
        return Stream.concat(pulses ? Stream.of(ARTNET_PULSES, SACN_PULSES) : Stream.empty(), Stream.of(values()))
                .filter(recipe -> recipe.table.equals(id.table()))
                .filter(recipe -> recipe.preset.isEmpty()
                        || builtIn(recipe.preset)
                                .get(List.of(id.table(), "message", "address"))
                                .equals(address))
                .findFirst()
                .orElseThrow();
    }

    static Preset builtInPreset(String name) {
        return BuiltInPresets.READ.computeIfAbsent(
                name, unread -> Preset.parse(Presets.standard().builtInText(name), name));
    }

    static SettingsDocument builtIn(String name) {
        return builtInPreset(name).document();
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String table() {
        return table;
    }

    /** Adds the output's table, with these keys of its own, and whatever else it needs before it can send. */
    SettingsDocument addTo(SettingsDocument document, Map<String, Object> keys) {
        return switch (this) {
            case ARTNET, SACN, ENTTEC, OPEN_DMX ->
                withDmxTable(RigRecipe.withFixtures(document, RigRecipe.PARS), keys, RigRecipe.FIXTURES);
            case DDP -> withDmxTable(RigRecipe.withFixtures(document, RigRecipe.STRIP), keys, RigRecipe.FIXTURES);
            case ARTNET_PULSES, SACN_PULSES -> withDmxTable(RigRecipe.withPulses(document), keys, RigRecipe.TRIGGERS);
            default -> withTable(document, keys);
        };
    }

    /** Sets keys of the table that the path leads to. */
    static SettingsDocument withKeys(SettingsDocument document, List<Object> path, Map<String, Object> keys) {
        SettingsDocument changed = document;
        for (Map.Entry<String, Object> key : keys.entrySet()) {
            changed = changed.with(
                    Stream.concat(path.stream(), Stream.of(key.getKey())).toList(), key.getValue(), ORIGIN);
        }
        return changed;
    }

    private SettingsDocument withTable(SettingsDocument document, Map<String, Object> keys) {
        List<Object> path = this == LINK ? List.of(table) : List.of(table, document.count(table));
        Optional<Object> usual =
                preset.isEmpty() ? Optional.empty() : builtIn(preset).get(List.of(table));
        return withKeys(usual.map(copy -> document.with(path, copy, ORIGIN)).orElse(document), path, keys);
    }

    private SettingsDocument withDmxTable(SettingsDocument document, Map<String, Object> keys, String part) {
        return withTable(document, keys).with(List.of(table, document.count(table), RigRecipe.CARRIES), part, ORIGIN);
    }

    /** An open page asks every second, and parsing makes garbage. */
    private static final class BuiltInPresets {
        static final Map<String, Preset> READ = new ConcurrentHashMap<>();
    }
}
