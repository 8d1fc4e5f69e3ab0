package tactus.monitor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tactus.engine.Band;
import tactus.engine.EngineSettings;
import tactus.output.lighting.dmx.DmxRoutes;
import tactus.output.midi.MidiSettings;
import tactus.show.OutputId;
import tactus.show.Show;
import tactus.show.preset.ControlId;
import tactus.show.preset.MidiBinding;
import tactus.show.preset.Preset;
import tactus.text.SettingsDocument;

/** The set-up as the page shows it. It is sent as JSON under these names; see answers.d.ts. */
record SetupState(
        boolean allowed,
        boolean application,
        boolean firstRun,
        String device,
        List<Integer> channels,
        String music,
        List<OutputState> outputs,
        String midiIn,
        String midiInProblem,
        List<ControlState> controls,
        String learning,
        boolean lan,
        boolean lanSetup) {
    /** The built-in presets whose {@code [clock]} the page offers as a kind of music. */
    static final List<String> MUSIC = List.of("default", "dj", "live-band");

    /** One table that names somewhere to send to. Its keys are as written; its problem is empty while it works. */
    record OutputState(
            String table,
            int place,
            String recipe,
            Object keys,
            String dmx,
            String problem,
            Map<String, Integer> notes) {}

    /** A control, and the pads and knobs that work it. */
    record ControlState(String name, List<String> bindings) {}

    static SetupState of(Show show, Preset preset, boolean application, String learning) {
        SettingsDocument document = preset.document();
        return new SetupState(
                true,
                application,
                application && preset.file().isEmpty(),
                preset.input().device(),
                preset.input().channels(),
                music(preset.engine()),
                Stream.of(OutputRecipe.values())
                        .map(OutputRecipe::table)
                        .distinct()
                        .flatMap(table ->
                                IntStream.range(0, document.count(table)).mapToObj(i -> new OutputId(table, i)))
                        .filter(id -> !show.outputs(id).isEmpty())
                        .map(id -> output(show, preset, id))
                        .toList(),
                preset.controls().midiIn(),
                show.midiInput().map(port -> port.health().problem()).orElse(""),
                ControlId.all(preset.engine().bands()).stream()
                        .map(id -> new ControlState(
                                id.name(),
                                MidiLearning.bindingsOf(preset, id)
                                        .map(MidiBinding::text)
                                        .toList()))
                        .toList(),
                learning,
                preset.monitor().lan(),
                preset.monitor().lanSetup());
    }

    /** Empty if the user has tuned it. */
    private static String music(EngineSettings engine) {
        return MUSIC.stream()
                .filter(name -> engine.equals(OutputRecipe.builtInPreset(name)
                        .engine()
                        .withBands(engine.bands())
                        .withModel(engine.usesModel())))
                .findFirst()
                .orElse("");
    }

    private static String dmx(Preset preset, OutputId id) {
        SettingsDocument document = preset.document();
        return RigRecipe.describe(
                document,
                document.get(List.of(id.table(), id.place(), RigRecipe.CARRIES)),
                preset.lighting().rig().fixtureNames().size());
    }

    private static OutputState output(Show show, Preset preset, OutputId id) {
        return new OutputState(
                id.table(),
                id.place(),
                OutputRecipe.of(preset.document(), id).key(),
                preset.document().get(List.of(id.table(), id.place())).orElseThrow(),
                DmxRoutes.TABLES.contains(id.table()) ? dmx(preset, id) : "",
                show.outputs(id).stream()
                        .map(output -> output.health().problem())
                        .filter(problem -> !problem.isEmpty())
                        .distinct()
                        .collect(Collectors.joining("; ")),
                id.table().equals("midi")
                        ? notes(preset, preset.midiOutputs().get(id.place()).notes())
                        : Map.of());
    }

    private static Map<String, Integer> notes(Preset preset, MidiSettings.Notes notes) {
        Map<String, Integer> named = new LinkedHashMap<>();
        named.put("beat", notes.beat());
        named.put("downbeat", notes.downbeat());
        for (Band band : preset.engine().bands()) {
            named.putIfAbsent(band.name(), notes.hits().getOrDefault(band.name(), MidiSettings.NONE));
        }
        for (int beat = 1; beat <= notes.bar().size(); beat++) {
            named.put("beat " + beat, notes.bar().get(beat - 1));
        }
        named.values().removeIf(note -> note == MidiSettings.NONE);
        return named;
    }
}
