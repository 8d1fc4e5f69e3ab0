package tactus.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tactus.engine.Engine;
import tactus.engine.EngineSettings;
import tactus.preset.Preset;
import tactus.preset.Presets;
import tactus.show.Show;
import tactus.show.WarmUp;
import tactus.user.UserError;

/** Opens each take, keeps it set as the parameters say, and reports what is wrong. It allocates, and reads files. */
final class Desk implements AutoCloseable {
    private static final int[] NEUTRAL = new int[Layout.PARAMETERS];

    private final Ring ring;
    private final PresetSlots slots;
    private final int[] applied = new int[Layout.PARAMETERS];
    private @Nullable Take take;
    private @Nullable Remote remote;
    private @Nullable Preset preset;
    private @Nullable EngineSettings carried;
    private boolean presetRefused;
    private List<String> outputProblems = List.of();
    private boolean warm;
    private boolean closed;

    Desk(Ring ring, PresetSlots slots) {
        this.ring = ring;
        this.slots = slots;
    }

    /** Ends the last take and opens the one that this block begins, or none if the engine cannot take its rate. */
    synchronized @Nullable Take beginTake(Block block) {
        ring.write(Layout.STATUS, Layout.STATUS_STARTING);
        endTake();
        if (closed) {
            return null;
        }
        if (block.sampleRate < Engine.MIN_SAMPLE_RATE || block.sampleRate > Engine.MAX_SAMPLE_RATE) {
            Log.line("The project's sample rate is " + block.sampleRate + " Hz. Tactus works from "
                    + Engine.MIN_SAMPLE_RATE + " to " + Engine.MAX_SAMPLE_RATE + " Hz.");
            ring.write(Layout.STATUS, Layout.STATUS_BAD_SAMPLE_RATE);
            return null;
        }
        if (!warm && !block.offline) {
            WarmUp.run(Preset.parse("", Presets.DEFAULT), block.sampleRate, Layout.CHANNELS);
            warm = true;
        }
        int[] now = block.parameters;
        Take next = open(block);
        take = next;
        remote = block.offline ? null : new Remote(next.show, slots.presets, slots::own);
        EngineSettings written = next.show.preset().engine();
        next.show.apply(carried != null ? carried : Tuning.apply(written, written, NEUTRAL, now));
        setLevels(next.show, now, true);
        tend(now, false);
        return next;
    }

    synchronized boolean isLive() {
        return take != null && !take.offline;
    }

    /** Applies the parameters that have moved, and takes in a change of preset from elsewhere. */
    synchronized void tend(int[] now, boolean hostStopped) {
        Take open = take;
        if (open == null) {
            return;
        }
        Show show = open.show;
        if (now[Layout.PRESET] != applied[Layout.PRESET]) {
            choose(show, now[Layout.PRESET]);
        }
        Preset current = show.preset();
        boolean switched = !current.equals(preset);
        if (switched) {
            open.follow(current);
            adopt(current, now[Layout.PRESET]);
        }
        if (switched || !Arrays.equals(now, applied)) {
            show.change(settings -> Tuning.apply(current.engine(), settings, switched ? NEUTRAL : applied, now));
        }
        if (remote != null) {
            remote.follow(now[Layout.MONITOR] != 0, now[Layout.MONITOR] > applied[Layout.MONITOR]);
        }
        setLevels(show, now, false);
        if (switched || now[Layout.OFFSET_MS] != applied[Layout.OFFSET_MS]) {
            setOffset(show, now);
        }
        if (now[Layout.PANIC] != applied[Layout.PANIC]) {
            open.panic();
        }
        if (hostStopped) {
            show.standBy();
        }
        System.arraycopy(now, 0, applied, 0, applied.length);
        report(show);
    }

    @Override
    public synchronized void close() {
        closed = true;
        endTake();
    }

    private void endTake() {
        if (remote != null) {
            remote.close();
            remote = null;
        }
        if (take != null) {
            carried = take.show.preset().equals(preset) ? take.show.settings() : null;
            take.close();
            take = null;
        }
    }

    /** A preset that cannot be used leaves the default in its place, and the project's copy as it was. */
    private Take open(Block block) {
        try {
            return new Take(ring, preset == null ? reopen(block.parameters) : preset, block);
        } catch (UserError error) {
            refuse(error);
            preset = Preset.parse("", Presets.DEFAULT);
            carried = null;
            return new Take(ring, preset, block);
        }
    }

    private Preset reopen(int[] now) {
        // What a project opens with is not a change: no browser opens, and nothing panics.
        for (int index : new int[] {Layout.PRESET, Layout.PANIC, Layout.MONITOR}) {
            applied[index] = now[index];
        }
        Preset saved = slots.reopen(now[Layout.PRESET]);
        adopt(saved, now[Layout.PRESET]);
        return saved;
    }

    private void choose(Show show, int slot) {
        try {
            show.switchTo(slots.choose(slot));
        } catch (UserError error) {
            refuse(error);
        }
    }

    private void adopt(Preset next, int slot) {
        preset = next;
        presetRefused = false;
        slots.keep(slot, next);
        if (!ring.save(slots.toText())) {
            refuse(new UserError("The presets are too long to save in the project. Shorten \"" + next.name() + "\"."));
        }
    }

    private void refuse(UserError error) {
        presetRefused = true;
        Log.line(error.getMessage());
    }

    private void setLevels(Show show, int[] now, boolean all) {
        if (all || now[Layout.DIMMER] != applied[Layout.DIMMER]) {
            show.setDimmer(now[Layout.DIMMER] / 100.0);
        }
        if (all || now[Layout.BLACKOUT] != applied[Layout.BLACKOUT]) {
            show.setBlackout(now[Layout.BLACKOUT] != 0);
        }
        if (all
                || isOff(now, Layout.NOTES) != isOff(applied, Layout.NOTES)
                || isOff(now, Layout.CLOCK) != isOff(applied, Layout.CLOCK)) {
            show.muteMidi(isOff(now, Layout.NOTES), isOff(now, Layout.CLOCK));
        }
        if (all) {
            setOffset(show, now);
        }
    }

    private static boolean isOff(int[] parameters, int which) {
        return parameters[which] == 0 || parameters[Layout.BYPASS] != 0;
    }

    private static void setOffset(Show show, int[] now) {
        show.setOffsetSeconds(show.preset().offsetSeconds() + now[Layout.OFFSET_MS] / 1000.0);
    }

    private void report(Show show) {
        Stream<String> failing = show.outputs().stream()
                .filter(output -> !output.health().ok())
                .map(output -> output.name() + ": " + output.health().problem());
        List<String> problems = Stream.concat(failing, remote == null ? Stream.empty() : remote.problem().stream())
                .toList();
        problems.stream().filter(problem -> !outputProblems.contains(problem)).forEach(Log::line);
        outputProblems = problems;
        int status = problems.isEmpty() ? Layout.STATUS_RUNNING : Layout.STATUS_BAD_OUTPUT;
        ring.write(Layout.STATUS, presetRefused ? Layout.STATUS_BAD_PRESET : status);
    }
}
