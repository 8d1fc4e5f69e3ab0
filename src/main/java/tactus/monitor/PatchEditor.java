package tactus.monitor;

import static java.net.HttpURLConnection.HTTP_CONFLICT;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tactus.output.lighting.fixture.FixtureKeys;
import tactus.output.lighting.rig.FixtureCheck;
import tactus.output.lighting.rig.PatchEntry;
import tactus.output.lighting.rig.Rig;
import tactus.show.Show;
import tactus.show.preset.Preset;
import tactus.text.SettingsDocument;
import tactus.text.UserError;

/** Answers the page's requests about fixtures, under {@code /setup/patch/}. Any thread but the audio thread. */
final class PatchEditor {
    static final String ACTIONS = "patch/";

    private static final String TABLE = "fixture";

    /** What the page may set. A file is one that it has sent, never a path. */
    private static final Set<String> KEYS = Set.of(
            "name", "universe", "address", "count", "wrap", "channels", "file", "mode", "pixels", "pan", "tilt", "use");

    /** Sent as JSON under these names; see answers.d.ts. */
    record PatchState(
            List<PatchTable> fixtures, List<List<Object>> triggers, List<String> words, int looks, boolean example) {}

    /** What a table has patched, and its keys as they are written. */
    record PatchTable(PatchEntry entry, Object keys) {}

    private final Show show;
    private final PresetSwitcher presets;
    private final Consumer<UnaryOperator<Preset>> edit;
    private final FixtureUploads uploads;

    PatchEditor(Show show, PresetSwitcher presets, Consumer<UnaryOperator<Preset>> edit) {
        this.show = show;
        this.presets = presets;
        this.edit = edit;
        uploads = new FixtureUploads(presets.folder());
    }

    Object answer(String action, SetupRequest request) {
        switch (action) {
            case "file" -> {
                return uploads.keep(request.text("name"), request.text("content"));
            }
            case "check" -> {
                check(request);
                return Map.of();
            }
            case "release" -> {
                show.lights().check(null);
                return Map.of();
            }
            case "save" -> edit.accept(preset -> preset.edited(document -> save(preset, request)));
            case "remove" ->
                edit.accept(preset ->
                        preset.edited(document -> document.without(List.of(TABLE, place(document, request)))));
            case "state" -> {}
            default -> throw Page.notFound();
        }
        return presets.describe(PatchEditor::state);
    }

    /** With no {@code place} it adds a table. A key that is sent as empty text is removed. */
    private SettingsDocument save(Preset preset, SetupRequest request) {
        Map<String, Object> keys = new LinkedHashMap<>(request.table("keys"));
        keys.keySet().stream().filter(key -> !KEYS.contains(key)).findFirst().ifPresent(key -> {
            throw new UserError("The page cannot set fixture." + key + ". Edit the preset's file instead.");
        });
        Path folder = preset.file()
                .map(file -> file.toAbsolutePath().resolveSibling(""))
                .orElse(Path.of(""));
        keys.computeIfPresent("file", (key, kept) -> uploads.nameFor(kept.toString(), folder));
        SettingsDocument document = preset.document();
        int place = request.has("place") ? place(document, request) : document.count(TABLE);
        for (Map.Entry<String, Object> key : keys.entrySet()) {
            List<Object> path = List.of(TABLE, place, key.getKey());
            document = key.getValue().equals("")
                    ? document.without(path)
                    : document.with(path, key.getValue(), OutputRecipe.ORIGIN);
        }
        return document;
    }

    private void check(SetupRequest request) {
        Preset preset = presets.written();
        int place = place(preset.document(), request);
        PatchEntry entry = PatchEntry.all(preset.lighting().rig()).get(place);
        int number = request.integer("number", 0, entry.places().size());
        int channel = request.integer("channel", 0, entry.channels().size());
        if (channel > 0 && entry.channels().get(channel - 1).guarded()) {
            throw new UserError("That channel could start a laser, fog or flame, so the page does not set it.");
        }
        int level = channel == 0 ? 0 : request.integer("level", 0, 255);
        show.lights().check(new FixtureCheck(place, number, channel, level, System.nanoTime()));
    }

    /** A page that is out of date, since another removed a fixture, must not reach that one's neighbour. */
    private static int place(SettingsDocument document, SetupRequest request) {
        int place = request.integer("place", 0, Short.MAX_VALUE);
        if (!document.get(List.of(TABLE, place, "name")).equals(Optional.of(request.value("name")))) {
            throw new HttpError(HTTP_CONFLICT, "That fixture has just been changed or removed elsewhere.");
        }
        return place;
    }

    private static PatchState state(Preset preset) {
        SettingsDocument document = preset.document();
        Rig rig = preset.lighting().rig();
        List<PatchEntry> entries = PatchEntry.all(rig);
        return new PatchState(
                IntStream.range(0, entries.size())
                        .mapToObj(place -> new PatchTable(
                                entries.get(place),
                                document.get(List.of(TABLE, place)).orElseThrow()))
                        .toList(),
                IntStream.range(0, document.count("trigger"))
                        .mapToObj(place -> List.of(
                                document.get(List.of("trigger", place, "universe"))
                                        .orElse(1),
                                document.get(List.of("trigger", place, "channel"))
                                        .orElseThrow()))
                        .toList(),
                FixtureKeys.listedNames(),
                document.count("look"),
                RigRecipe.hasExampleFixtures(document));
    }
}
