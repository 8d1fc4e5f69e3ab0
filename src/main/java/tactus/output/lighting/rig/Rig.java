package tactus.output.lighting.rig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tactus.engine.Band;
import tactus.output.lighting.auto.AutoControls;
import tactus.output.lighting.cue.CueSource;
import tactus.text.Section;

/** A preset's fixtures, looks and trigger channels, checked. Immutable. */
public final class Rig {
    /** The channels in a universe. */
    public static final int SLOTS = 512;

    /** Universes are counted from 1 to this; each transport says where its own count begins. */
    public static final int MAX_UNIVERSES = 64;

    private static final Rig STANDARD_TRIGGERS = ofTriggers(List.of(
            TriggerChannel.of(CueSource.BEAT, 1),
            TriggerChannel.of(CueSource.DOWNBEAT, 2),
            TriggerChannel.of(CueSource.hit("kick"), 3),
            TriggerChannel.of(CueSource.hit("snare"), 4),
            TriggerChannel.of(CueSource.hit("hat"), 5),
            TriggerChannel.of(CueSource.of(CueSource.CueKind.LOCKED), 6)));

    /** For an output of fixtures while none is patched: pulses would flash whatever hangs on its line. */
    private static final Rig DARK = ofTriggers(List.of(TriggerChannel.UNLIT));

    static final int MAX_FIXTURES = 4096;
    private static final int MAX_LOOKS = 128;

    private final List<Fixture> fixtures;
    private final List<Look> looks;
    private final List<Move> moves;
    private final List<String> warnings;
    private final List<TriggerChannel> triggers;
    private final boolean limitsFlashes;
    private final AutoSettings auto;

    /** No part of {@link #equals}: the running show takes them, and no output need be reopened. */
    private final AutoControls controls;

    private Rig(
            List<Fixture> fixtures,
            List<Look> looks,
            List<Move> moves,
            List<TriggerChannel> triggers,
            boolean limitsFlashes,
            AutoSettings auto,
            AutoControls controls,
            List<String> warnings) {
        this.moves = List.copyOf(moves);
        this.warnings = List.copyOf(warnings);
        this.fixtures = List.copyOf(fixtures);
        this.looks = List.copyOf(looks);
        this.triggers = List.copyOf(triggers);
        this.limitsFlashes = limitsFlashes;
        this.auto = auto;
        this.controls = controls;
    }

    /** Reads the tables {@code [[fixture]]}, {@code [[look]]}, {@code [[move]]}, {@code [[trigger]]} and {@code [lights]}. */
    public static Rig read(Section top, List<Band> bands) {
        Patch patch = new Patch();
        List<String> warnings = new ArrayList<>();
        List<Fixture> fixtures = new ArrayList<>();
        int table = 0;
        for (Section section : top.sections("fixture")) {
            fixtures.addAll(Fixture.read(section, table++, patch, warnings::add));
            if (countLamps(fixtures) > MAX_FIXTURES) {
                throw section.error("count", "There can be at most " + MAX_FIXTURES + " fixtures. Remove some.");
            }
        }
        List<Look> looks = new ArrayList<>();
        for (Section section : top.sections("look")) {
            if (looks.size() == MAX_LOOKS) {
                throw section.error("source", "There can be at most " + MAX_LOOKS + " looks. Remove some.");
            }
            looks.add(Look.read(section, bands, fixtures));
        }
        Section lights = top.section("lights");
        AutoSettings auto = AutoSettings.read(lights, bands, !fixtures.isEmpty(), !looks.isEmpty());
        if (!fixtures.isEmpty()
                && looks.stream().noneMatch(look -> look.during().equals(CueSource.SILENCE))) {
            List<FixtureUse> uses = showUses(fixtures);
            looks.add(Look.idle(IntStream.range(0, uses.size())
                    .filter(lamp -> !auto.on() || !isEffect(uses.get(lamp)))
                    .boxed()
                    .toList()));
        }
        List<Move> moves = new ArrayList<>();
        for (Section section : top.sections("move")) {
            if (moves.size() == MAX_LOOKS) {
                throw section.error("figure", "There can be at most " + MAX_LOOKS + " moves. Remove some.");
            }
            moves.add(Move.read(section, fixtures));
        }
        List<TriggerChannel> triggers = top.sections("trigger").stream()
                .map(section -> TriggerChannel.read(section, bands, patch))
                .toList();
        return new Rig(
                fixtures,
                looks,
                moves,
                triggers,
                lights.flag("flash_limiter", true),
                auto,
                AutoControls.read(lights),
                warnings);
    }

    /** A line for each fixture that the looks cannot light, which says why. */
    public List<String> warnings() {
        return warnings;
    }

    /** Whether the automatic show runs it. */
    public boolean isAutomatic() {
        return auto.on();
    }

    /** What the automatic show's choices start from. */
    public int seed() {
        return auto.seed();
    }

    /** Where the automatic show's controls stand at first. */
    public AutoControls controls() {
        return controls;
    }

    /** The part that one output carries, which stays equal whatever happens to the rest. */
    public Rig only(RigPart part) {
        return switch (part) {
            case ALL -> this;
            case FIXTURES ->
                fixtures.isEmpty()
                        ? DARK
                        : new Rig(fixtures, looks, moves, List.of(), limitsFlashes, auto, controls, warnings);
            case TRIGGERS -> ofTriggers(triggers);
        };
    }

    /** Whether nothing is patched. */
    public boolean isEmpty() {
        return fixtures.isEmpty() && triggers.isEmpty();
    }

    /** This rig or, if nothing is patched, the channels of the preset {@code dmx-triggers}. */
    public Rig orStandardTriggers() {
        return isEmpty() ? STANDARD_TRIGGERS : this;
    }

    /** Each fixture's name, or the names of its pixels if they are lit apart, in the order written. */
    public List<String> fixtureNames() {
        return fixtures.stream()
                .flatMap(fixture -> fixture.lampNames().stream())
                .toList();
    }

    /** The universes that have something patched, in rising order. */
    public List<Integer> universes() {
        return Stream.concat(
                        fixtures.stream().map(Fixture::universe),
                        triggers.stream().map(TriggerChannel::universe))
                .distinct()
                .sorted()
                .toList();
    }

    /** The last channel in use in a universe. */
    public int slots(int universe) {
        IntStream fixtureEnds = fixtures.stream()
                .filter(fixture -> fixture.universe() == universe)
                .mapToInt(fixture -> fixture.address() + fixture.channels().size() - 1);
        IntStream triggerChannels = triggers.stream()
                .filter(trigger -> trigger.universe() == universe)
                .mapToInt(TriggerChannel::channel);
        return IntStream.concat(fixtureEnds, triggerChannels).max().orElse(0);
    }

    /** Whether a fixture or a trigger has each channel of a universe, up to the last in use. */
    public boolean[] patched(int universe) {
        boolean[] patched = new boolean[slots(universe)];
        for (Fixture fixture : fixtures) {
            if (fixture.universe() == universe) {
                int first = fixture.address() - 1;
                Arrays.fill(patched, first, first + fixture.channels().size(), true);
            }
        }
        triggers.stream()
                .filter(trigger -> trigger.universe() == universe)
                .forEach(trigger -> patched[trigger.channel() - 1] = true);
        return patched;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Rig rig
                && fixtures.equals(rig.fixtures)
                && looks.equals(rig.looks)
                && moves.equals(rig.moves)
                && triggers.equals(rig.triggers)
                && limitsFlashes == rig.limitsFlashes
                && auto.equals(rig.auto);
    }

    @Override
    public int hashCode() {
        return Objects.hash(fixtures, looks, moves, triggers, limitsFlashes, auto);
    }

    private static Rig ofTriggers(List<TriggerChannel> triggers) {
        return new Rig(List.of(), List.of(), List.of(), triggers, true, AutoSettings.OFF, AutoControls.FREE, List.of());
    }

    static int countLamps(List<Fixture> fixtures) {
        return fixtures.stream().mapToInt(Fixture::lamps).sum();
    }

    /** What the automatic show takes each lamp for. */
    List<FixtureUse> showUses() {
        return showUses(fixtures);
    }

    /** Strobes and ultraviolet lamps are dark most of the time, so a rig with nothing else has them for its washes. */
    private static List<FixtureUse> showUses(List<Fixture> fixtures) {
        boolean onlyEffects = fixtures.stream().map(Fixture::use).allMatch(Rig::isEffect);
        return fixtures.stream()
                .flatMap(fixture ->
                        Collections.nCopies(fixture.lamps(), onlyEffects ? FixtureUse.WASH : fixture.use()).stream())
                .toList();
    }

    private static boolean isEffect(FixtureUse use) {
        return use == FixtureUse.STROBE || use == FixtureUse.UV;
    }

    AutoSettings auto() {
        return auto;
    }

    List<Fixture> fixtures() {
        return fixtures;
    }

    List<Look> looks() {
        return looks;
    }

    List<Move> moves() {
        return moves;
    }

    List<TriggerChannel> triggers() {
        return triggers;
    }

    boolean limitsFlashes() {
        return limitsFlashes;
    }
}
