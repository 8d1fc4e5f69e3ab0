package tactus.show.preset;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tactus.audio.live.InputSettings;
import tactus.engine.Band;
import tactus.engine.EngineSettings;
import tactus.output.lighting.LightingSettings;
import tactus.output.lighting.auto.AutoControls;
import tactus.output.link.LinkSettings;
import tactus.output.midi.MidiSettings;
import tactus.papers.DetectorSettings;
import tactus.text.Section;
import tactus.text.SettingsDocument;

/** Everything that a preset sets, checked. Immutable; {@link Presets} finds one. */
public final class Preset {
    /** The format that this release reads and writes. */
    private static final int VERSION = 1;

    private final String name;
    private final @Nullable Path file;
    private final SettingsDocument document;
    private final String description;
    private final EngineSettings engine;
    private final DetectorSettings detector;
    private final InputSettings input;
    private final List<MidiSettings> midi;
    private final LightingSettings lighting;
    private final LinkSettings link;
    private final double offsetSeconds;
    private final ControlSettings controls;
    private final MonitorSettings monitor;

    private Preset(String name, @Nullable Path file, SettingsDocument document, Section top) {
        this.name = name;
        this.file = file;
        this.document = document;
        if (top.integer("version", 1, 999, VERSION) > VERSION) {
            throw top.error(
                    "version",
                    "This preset is for a newer Tactus; this one reads version " + VERSION + ". Update Tactus.");
        }
        description = top.text("description", "");
        engine = EngineKeys.read(top);
        detector = DetectorSettings.read(top.section("hits"));
        input = InputSettings.read(top.section("input"));
        midi = readMidi(top, engine.bands());
        lighting = LightingSettings.read(top, engine.bands());
        link = LinkSettings.read(top.section("link"));
        offsetSeconds = top.offsetSeconds();
        controls = ControlSettings.read(top.section("controls"), engine.bands());
        monitor = MonitorSettings.read(top.section("monitor"));
    }

    /** Reads a preset from TOML text, such as {@link #toToml} gives. */
    public static Preset parse(String text, String name) {
        return of(name, null, SettingsDocument.parse(text, name + ".toml"));
    }

    static Preset of(String name, @Nullable Path file, SettingsDocument document) {
        return document.read(top -> new Preset(name, file, document, top));
    }

    public String name() {
        return name;
    }

    /** The file that it was read from; a built-in preset has none. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** What it is for, in a line. */
    public String description() {
        return description;
    }

    public EngineSettings engine() {
        return engine;
    }

    public DetectorSettings detector() {
        return detector;
    }

    public LightingSettings lighting() {
        return lighting;
    }

    public AutoControls autoControls() {
        return lighting.rig().controls();
    }

    public InputSettings input() {
        return input;
    }

    /** The first {@code [midi]} table, which is the one for a file or a plugin's host. */
    public MidiSettings midi() {
        return midi.get(0);
    }

    /** Every {@code [[midi]]} table; one with the usual values if none is written. */
    public List<MidiSettings> midiOutputs() {
        return midi;
    }

    public LinkSettings link() {
        return link;
    }

    /** The latency offset that is added to every output's own, and that a performer can trim. */
    public double offsetSeconds() {
        return offsetSeconds;
    }

    public ControlSettings controls() {
        return controls;
    }

    public MonitorSettings monitor() {
        return monitor;
    }

    /**
     * A copy with one key set, checked as if it had been written in the file. This is how a flag overrides a preset, so
     * whatever a flag can set, a preset can.
     *
     * @param key dotted, such as {@code midi.out}
     * @param value text, a number or a Boolean, or a List or Map of these; null, as for a flag not given, sets nothing
     * @param origin what an error names in place of a line, such as {@code --midi-out}
     */
    public Preset with(String key, @Nullable Object value, String origin) {
        return value == null ? this : of(name, file, document.with(List.of(key.split("\\.")), value, origin));
    }

    /** The keys as they are written. */
    public SettingsDocument document() {
        return document;
    }

    /** A copy with any keys or tables set or removed, checked as if it had been written in the file. */
    public Preset edited(UnaryOperator<SettingsDocument> edit) {
        return of(name, file, edit.apply(document));
    }

    /** A copy with the engine set as a performer has left it. */
    public Preset withEngine(EngineSettings settings) {
        return of(name, file, EngineKeys.write(settings, document, name));
    }

    /** A copy with the automatic show's controls as an operator has left them. */
    public Preset withAutoControls(AutoControls moved) {
        AutoControls written = autoControls();
        return with("lights.energy", moved.energy() == written.energy() ? null : moved.energy(), name)
                .with("lights.palette", moved.palette() == written.palette() ? null : moved.paletteName(), name);
    }

    /** A copy to be saved in another folder, from where it still finds its fixtures' files. */
    public Preset movedTo(Path folder) {
        return of(name, file, document.movedTo(folder, top -> new Preset(name, file, document, top)));
    }

    /** The text that it was read from, comments and all, with every change made to it. */
    public String toText() {
        return document.with(List.of("version"), VERSION, name).toText();
    }

    /** Its settings as TOML, which is the same whatever the comments and spacing that they were read with. */
    public String toToml() {
        return document.with(List.of("version"), VERSION, name).toToml();
    }

    private static List<MidiSettings> readMidi(Section top, List<Band> bands) {
        List<Section> tables = top.sections("midi");
        List<MidiSettings> all = new ArrayList<>();
        for (Section table : tables.isEmpty() ? List.of(top.section("midi")) : tables) {
            MidiSettings midi = MidiSettings.read(table, bands);
            if (!midi.out().isEmpty()
                    && all.stream().anyMatch(other -> other.out().equalsIgnoreCase(midi.out()))) {
                throw table.error(
                        "out",
                        "Another output already sends to \"" + midi.out()
                                + "\". Change that one, or choose another port.");
            }
            all.add(midi);
        }
        return List.copyOf(all);
    }
}
