package tactus.monitor;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tactus.engine.EngineSettings;
import tactus.show.Show;
import tactus.show.control.ShowControls;
import tactus.show.preset.Preset;
import tactus.show.preset.Presets;
import tactus.text.UserError;

/** Switches, saves and reloads a show's preset. Any thread; only a change waits for another. */
final class PresetSwitcher {
    private final Show show;
    private final Presets presets;
    private final UnaryOperator<Preset> flags;
    private final Consumer<String> say;
    private final FileWatch folderWatch;

    /** The file that the show began with, which stays in the picker even if it lies outside the presets folder. */
    private Preset first;

    /** The preset as its file has it, and as the show has it, with the command line's flags. */
    private volatile Preset written;

    private Preset running;
    private boolean onlyOwn;
    private Optional<FileWatch> fileWatch;
    private volatile List<String> listed = List.of();
    private volatile String problem = "";

    PresetSwitcher(Show show, Presets presets, Preset written, UnaryOperator<Preset> flags, Consumer<String> say) {
        this.show = show;
        this.presets = presets;
        this.written = written;
        this.flags = flags;
        this.say = say;
        first = written;
        running = show.preset();
        folderWatch = new FileWatch(presets.folder());
        fileWatch = written.file().map(FileWatch::new);
        list();
    }

    Path folder() {
        return presets.folder();
    }

    /** What the picker offers. */
    List<String> names() {
        String current = show.preset().name();
        List<String> names = listed;
        return names.contains(current)
                ? names
                : Stream.concat(Stream.of(current), names.stream()).toList();
    }

    /** Why the file's last edit was not taken, or empty. */
    String problem() {
        return problem;
    }

    /** Whether a performer has moved anything that a preset holds. */
    boolean isEdited() {
        Preset preset = show.preset();
        return !show.settings().equals(preset.engine())
                || !show.lights().auto().controls().equals(preset.autoControls())
                || Math.abs(show.offsetSeconds() - preset.offsetSeconds()) > 1e-5;
    }

    /** Switches to one of {@link #names}, never to a path. Choosing the current one undoes a performer's changes. */
    synchronized void choose(String name) {
        catchUp();
        Preset known = name.equals(written.name()) ? written : first;
        Preset next;
        if (name.equals(known.name()) && known.file().isPresent()) {
            next = Presets.read(known.file().get());
        } else {
            next = name.equals(known.name()) && !listed.contains(name) ? known : presets.named(name);
        }
        if (name.equals(written.name())) {
            show.lights().auto().setControls(next.autoControls());
        }
        use(next, flags.apply(next));
        show.setOffsetSeconds(running.offsetSeconds());
        say.accept("Preset: " + UserError.oneLine(name));
    }

    /** Saves the preset with the performer's changes, and carries on with it. False if it exists and may not be replaced. */
    synchronized boolean save(String name, boolean replace) {
        catchUp();
        Path file = PresetFiles.fileFor(presets, name);
        EngineSettings settings = show.settings();
        String text = asPerformed(written).movedTo(presets.folder()).toText();
        // A file of a built-in preset's name would hide it, which is worth asking about too.
        if (!replace && (presets.names().contains(name) || Files.exists(file, NOFOLLOW_LINKS))) {
            return false;
        }
        PresetFiles.write(file, text, true);
        list();
        Preset saved = Presets.read(file);
        if (name.equals(first.name())) {
            first = saved;
        }
        use(saved, flags.apply(saved).withEngine(settings));
        say.accept("Saved " + UserError.oneLine(file.toString()));
        return true;
    }

    /** The preset as it is stored, without flags. */
    Preset written() {
        return written;
    }

    /**
     * Changes the preset, in the running show and in the store, or else in neither. What a performer has moved stays,
     * unless the change is to the engine's own settings.
     */
    synchronized void edit(UnaryOperator<Preset> change, SetupStore store) {
        catchUp();
        // An editor may have saved the file a moment ago, or left a mistake in it that must not be written over.
        Preset stored = written.file().filter(Files::exists).map(Presets::read).orElse(written);
        Preset next = change.apply(stored);
        EngineSettings before = show.settings();
        Preset flagged = flags.apply(next);
        EngineSettings settings = next.engine().equals(written.engine()) ? before : flagged.engine();
        show.switchTo(flagged, settings);
        try {
            Preset kept = store.keep(next);
            Preset keptFlagged = flags.apply(kept);
            show.switchTo(keptFlagged, settings);
            adopt(kept, keptFlagged);
        } catch (UserError unsaved) {
            show.switchTo(running, before);
            throw unsaved;
        }
        list();
    }

    /** Something about the stored preset and the show, while no change is under way. */
    synchronized <T> T describe(Function<Preset, T> description) {
        catchUp();
        return description.apply(written);
    }

    /** Leaves the built-in presets out of the picker: they would take the user's input and outputs away. */
    synchronized void offerOnlyOwn() {
        onlyOwn = true;
        list();
    }

    /** The preset with what a performer has moved. */
    Preset asPerformed(Preset preset) {
        EngineSettings settings = show.settings();
        return (settings.equals(preset.engine()) ? preset : preset.withEngine(settings))
                .withAutoControls(show.lights().auto().controls())
                .with("offset_ms", ShowControls.offsetMillis(show), preset.name());
    }

    /** Looks for edits on disk. Call it a few times a second. */
    synchronized void poll() {
        catchUp();
        if (folderWatch.hasChanged()) {
            list();
        }
        if (fileWatch.isPresent() && fileWatch.get().hasChanged()) {
            try {
                Preset edited = Presets.read(written.file().orElseThrow());
                use(edited, flags.apply(edited));
                say.accept("Reloaded " + UserError.oneLine(edited.name()));
            } catch (UserError e) {
                problem = e.getMessage() + " The settings from before are still in use.";
                say.accept(problem);
            }
        }
    }

    private void use(Preset next, Preset withFlags) {
        show.switchTo(withFlags);
        adopt(next, withFlags);
    }

    /** The show's host, such as the plugin, may have switched preset itself. */
    private void catchUp() {
        Preset now = show.preset();
        if (!now.equals(running)) {
            adopt(now, now);
        }
    }

    private void adopt(Preset next, Preset withFlags) {
        written = next;
        running = withFlags;
        fileWatch = next.file().map(FileWatch::new);
        problem = "";
    }

    private void list() {
        try {
            listed = Stream.concat(first.file().map(file -> first.name()).stream(), presets.names().stream())
                    .filter(name -> !onlyOwn || presets.ownFile(name).isPresent())
                    .distinct()
                    .sorted(String.CASE_INSENSITIVE_ORDER)
                    .toList();
        } catch (UserError e) {
            say.accept(e.getMessage());
        }
    }
}
