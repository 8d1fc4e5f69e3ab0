package tactus.monitor;

import static java.net.HttpURLConnection.HTTP_CONFLICT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tactus.output.Output;
import tactus.output.midi.Midi;
import tactus.output.midi.MidiOutput;
import tactus.output.midi.MidiSettings;
import tactus.show.OutputId;
import tactus.show.Show;
import tactus.show.preset.ControlId;
import tactus.show.preset.Preset;
import tactus.text.SettingsDocument;
import tactus.text.Spelling;
import tactus.text.UserError;

/**
 * Answers the page's requests about the set-up. Each change is an edit of the preset, which the show follows and the
 * store keeps. A request can set only the keys listed here, and none of them to a file. Any thread but the audio thread.
 */
final class Setup {
    /** Every output also has its target and its offset. */
    private static final Map<String, Set<String>> KEYS = Map.of(
            "midi", Set.of("channel", "send_clock", "send_notes", "bar_correction"),
            "artnet", Set.of("first_universe"),
            "sacn", Set.of("first_universe"),
            "input", Set.of("device", "channels"),
            "controls", Set.of("midi_in"),
            "monitor", Set.of("lan", "lan_setup"));

    private static final List<Object> HOST_PORT = List.of("midi", 0, "out");

    /** Time for a page that was only reloaded to come back. */
    private static final long CLOSED_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** The preset before an output was removed, and the settings after. */
    private record Removal(SettingsDocument before, String after) {}

    final MidiLearning learning = new MidiLearning();

    private final Show show;
    private final PresetSwitcher presets;
    private final SetupStore store;
    private final PatchEditor patch;
    private final Optional<Application> application;
    private volatile Optional<Removal> removal = Optional.empty();
    private volatile OptionalLong leftNanos = OptionalLong.empty();
    private volatile String problem;

    Setup(Show show, PresetSwitcher presets, SetupStore store, Optional<Application> application) {
        this.show = show;
        this.presets = presets;
        this.store = store;
        patch = new PatchEditor(show, presets, this::edit);
        this.application = application;
        problem = application.map(Application::problem).orElse("");
    }

    /** Does what the page posted to {@code /setup/ACTION}, and returns what to answer as JSON. */
    Object answer(String action, SetupRequest request) {
        if (action.startsWith(PatchEditor.ACTIONS)) {
            return patch.answer(action.substring(PatchEditor.ACTIONS.length()), request);
        }
        switch (action) {
            case "devices" -> {
                return DeviceLists.find(show.jack(), application.isPresent());
            }
            case "search" -> {
                return DeviceLists.search(request.text("table"));
            }
            case "state" -> leftNanos = request.has("arrived") ? OptionalLong.empty() : leftNanos;
            case "leave" -> leftNanos = OptionalLong.of(System.nanoTime());
            case "set" -> set(request);
            case "music" -> chooseMusic(request.text("name"));
            case "add" -> add(request);
            case "remove" -> remove(output(request));
            case "undo" -> undo();
            case "test" -> show.test(output(request));
            case "teach" -> teach(request);
            case "learn" -> learn(request.text("name"));
            case "forget" -> edit(preset -> MidiLearning.with(preset, control(request.text("name")), Stream.empty()));
            case "quit" -> application.orElseThrow(Page::notFound).quit().run();
            default -> throw Page.notFound();
        }
        return presets.describe(preset -> SetupState.of(
                show,
                preset,
                application.isPresent(),
                learning.waiting().map(ControlId::name).orElse("")));
    }

    /** Changes the preset, in the running show and in the store. If it is refused, nothing has changed. */
    void edit(UnaryOperator<Preset> change) {
        presets.edit(change, store);
        problem = "";
    }

    /** Trouble that no request can be answered with, or empty. */
    String problem() {
        return problem;
    }

    /** Call it a few times a second. */
    void poll() {
        try {
            learning.collect(binding -> edit(preset -> MidiLearning.bound(preset, binding)));
        } catch (UserError unsaved) {
            problem = unsaved.getMessage();
        }
        if (leftNanos.stream().anyMatch(left -> System.nanoTime() - left > CLOSED_NANOS)) {
            leftNanos = OptionalLong.empty();
            application.ifPresent(app -> app.pageClosed().run());
        }
    }

    private void editKeys(UnaryOperator<SettingsDocument> change) {
        edit(preset -> preset.edited(change));
    }

    private void set(SetupRequest request) {
        String table = request.text("table");
        List<Object> path = new ArrayList<>(List.of(table));
        if (OutputRecipe.TARGET_KEYS.containsKey(table)) {
            path.add(output(request).place());
        }
        Map<String, Object> keys = keys(table, request);
        editKeys(document -> OutputRecipe.withKeys(document, path, keys));
    }

    private void add(SetupRequest request) {
        OutputRecipe recipe = OutputRecipe.named(request.text("recipe"));
        Map<String, Object> keys = keys(recipe.table(), request);
        Object target = keys.getOrDefault(OutputRecipe.TARGET_KEYS.get(recipe.table()), "");
        if (target.toString().isBlank()) {
            throw new UserError("Choose where to send it.");
        }
        editKeys(document -> recipe.addTo(
                isForHost(recipe.table(), document.count(recipe.table()))
                        ? document.with(HOST_PORT, "", OutputRecipe.ORIGIN)
                        : document,
                keys));
    }

    /** A plugin's host gets the first MIDI table's notes, so no output that comes or goes may take its place. */
    private boolean isForHost(String table, int place) {
        return application.isEmpty() && table.equals("midi") && place == 0;
    }

    /** The request's {@code keys}, if the page may set them all. */
    private Map<String, Object> keys(String table, SetupRequest request) {
        Map<String, Object> keys = request.table("keys");
        keys.forEach((key, value) -> {
            if (!maySet(table, key)) {
                throw new UserError("The page cannot set " + table + "." + key + ". Edit the preset's file instead.");
            }
            // Either of these could otherwise name any file on the computer.
            if (key.equals("device")) {
                requireListed(value, DeviceLists.inputs(show.jack()));
            } else if (key.equals("port")) {
                requireListed(value, DeviceLists.serialPorts());
            }
        });
        return keys;
    }

    private boolean maySet(String table, String key) {
        String target = OutputRecipe.TARGET_KEYS.get(table);
        return (target != null && (key.equals(target) || key.equals("offset_ms")))
                || (KEYS.getOrDefault(table, Set.of()).contains(key)
                        && (!table.equals("input") || application.isPresent()));
    }

    private static void requireListed(Object value, List<DeviceLists.DeviceChoice> devices) {
        if (devices.stream().noneMatch(device -> device.value().equals(value))) {
            throw new UserError("\"" + value + "\" is not connected. Plug it in, or choose another from the list.");
        }
    }

    private void chooseMusic(String name) {
        if (!SetupState.MUSIC.contains(name)) {
            throw new UserError("No kind of music \"" + name + "\". " + Spelling.suggest(name, SetupState.MUSIC));
        }
        Object clock = OutputRecipe.builtIn(name).get(List.of("clock")).orElseThrow();
        editKeys(document -> document.with(List.of("clock"), clock, OutputRecipe.ORIGIN));
    }

    private void remove(OutputId id) {
        SettingsDocument before = presets.written().document();
        editKeys(document -> isForHost(id.table(), id.place())
                ? document.with(HOST_PORT, "", OutputRecipe.ORIGIN)
                : document.without(List.of(id.table(), id.place())));
        removal = Optional.of(new Removal(before, presets.written().toToml()));
    }

    private void undo() {
        edit(preset -> preset.edited(document -> removal.filter(last -> last.after.equals(preset.toToml()))
                .orElseThrow(() -> new UserError("The set-up has changed since. Add the output again."))
                .before));
    }

    /** With no note, it only keeps the output's own notes back. */
    private void teach(SetupRequest request) {
        int note = request.has("note") ? request.integer("note", 0, Midi.MAX_DATA) : MidiSettings.NONE;
        for (Output output : show.outputs(output(request))) {
            if (output instanceof MidiOutput midi) {
                midi.teach(note);
            }
        }
    }

    private void learn(String name) {
        if (name.isEmpty()) {
            learning.cancel();
        } else {
            learning.begin(control(name));
        }
    }

    private ControlId control(String name) {
        return ControlId.named(name, show.settings().bands());
    }

    /** A page that is out of date, since another removed an output, must not reach that one's neighbour. */
    private OutputId output(SetupRequest request) {
        OutputId id = new OutputId(request.text("table"), request.integer("place", 0, Short.MAX_VALUE));
        Optional<Object> target = Optional.ofNullable(OutputRecipe.TARGET_KEYS.get(id.table()))
                .flatMap(key -> presets.written().document().get(List.of(id.table(), id.place(), key)));
        if (!target.equals(Optional.of(request.value("target")))) {
            throw new HttpError(HTTP_CONFLICT, "That output has just been changed or removed elsewhere.");
        }
        return id;
    }
}
