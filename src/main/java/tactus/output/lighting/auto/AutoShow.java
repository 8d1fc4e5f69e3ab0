package tactus.output.lighting.auto;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import tactus.engine.Band;
import tactus.engine.ClockState;
import tactus.engine.Engine;
import tactus.engine.EngineListener;
import tactus.engine.Reading;
import tactus.output.lighting.cue.BreakdownDetector;

/**
 * Decides what the automatic show does, once for all outputs. It listens on the audio thread, where it never allocates;
 * its other methods are for any thread. Outputs run up to half a second early or late, so a new phrase's scene is chosen
 * in the middle of the bar before, and each output brings it in on its own downbeat.
 */
public final class AutoShow implements EngineListener {
    /** The energy control's level at which the music alone decides. */
    public static final double AS_HEARD = 0.5;

    private static final ColorScheme[] SCHEMES = ColorScheme.values();
    private static final Mood[] MOODS = Mood.values();

    /** The energy at which each mood after the calmest begins. */
    private static final double[] MOOD_ENERGIES = {0.32, 0.55, 0.78};

    /** The energy must be this far into another mood for the mood to change. */
    private static final double MOOD_MARGIN = 0.05;

    private static final int PHRASE_BARS = 8;

    /** Eight bars that are shorter than this are half a phrase, or there would be too few scenes for ten minutes. */
    private static final double SHORTEST_PHRASE_SECONDS = 11;

    /** How long a scene lasts when there is no beat to count. */
    private static final double FREE_SCENE_SECONDS = 16;

    /** After this many fierce phrases comes a lively one, or a night of dance music would have no contrast. */
    private static final int FIERCE_RUN = 2;

    /** Music that has gone this long without its bass drum is not leading up to anything. */
    private static final int LONGEST_BUILD_BARS = 33;

    /** Where a build starts again, if a phrase has ended with no drop. */
    private static final double REBUILD_FROM = 0.35;

    private static final double BUILD_FALL_SECONDS = 3;

    /** When an output brings a new scene in. */
    public enum Entrance {
        NOW,
        DOWNBEAT,
        DROP
    }

    private final EnergyMeter meter = new EnergyMeter();
    private final BreakdownDetector passages = new BreakdownDetector();
    private final SceneChooser chooser = new SceneChooser();
    private final AtomicBoolean nextAsked = new AtomicBoolean();

    private volatile int[] bandRanks = new int[0];
    private volatile double energy = AS_HEARD;
    private volatile int palette;
    private int seed = -1;

    // Written in this order, so that whoever sees a scene sees its entrance.
    private volatile Entrance entrance = Entrance.NOW;
    private volatile Scene scene = SceneChooser.first();
    private volatile double build;
    private volatile boolean phraseEnding;

    private volatile ClockState state = ClockState.SILENT;
    private Mood heard = Mood.CALM;
    private double obeyedEnergy = AS_HEARD;
    private double seconds;
    private double sceneSeconds;
    private double beatPhase;
    private int beatsPerBar = 4;
    private int bars;
    private int fierceRun;

    /** Says which bands the hits are numbered by, and what the choices start from. The same seed again does nothing. */
    public synchronized void follow(List<Band> bands, int newSeed) {
        bandRanks =
                bands.stream().mapToInt(band -> byPitch(bands).indexOf(band)).toArray();
        if (newSeed != seed) {
            seed = newSeed;
            chooser.seed(newSeed);
        }
    }

    /** The bands from the lowest up. The show takes the first for the bass drum and the second for the snare. */
    public static List<Band> byPitch(List<Band> bands) {
        return bands.stream()
                .sorted((one, other) -> Double.compare(one.highHz(), other.highHz()))
                .toList();
    }

    /** Whether it hears nothing. */
    public boolean isSilent() {
        return state == ClockState.SILENT;
    }

    /** The scene that was chosen last. */
    public Scene scene() {
        return scene;
    }

    /** When that scene is to come in. Ask after {@link #scene}. */
    public Entrance entrance() {
        return entrance;
    }

    /** How far a breakdown has built, from 0 to 1. */
    public double build() {
        return build;
    }

    /** On a downbeat: whether the bar that begins is the last of its phrase. */
    public boolean isPhraseEnding() {
        return phraseEnding;
    }

    /** The operator's control: 0 is always calm, and 1 always fierce. */
    public double energy() {
        return energy;
    }

    public void setEnergy(double level) {
        energy = Math.max(0, Math.min(1, Math.rint(level * 1000) / 1000));
    }

    /** The {@link ColorScheme} that is held, from 1; or 0 while the show chooses. */
    public int palette() {
        return palette;
    }

    public void setPalette(double number) {
        palette = (int) Math.max(0, Math.min(SCHEMES.length, Math.rint(number)));
    }

    public AutoControls controls() {
        return new AutoControls(energy, palette);
    }

    public void setControls(AutoControls controls) {
        energy = controls.energy();
        palette = controls.palette();
    }

    /** Has another scene come in at once. */
    public void nextLook() {
        nextAsked.set(true);
    }

    @Override
    public void onHit(long frame, int band, int velocity) {
        int[] ranks = bandRanks;
        if (band >= ranks.length) {
            return;
        }
        meter.hit(ranks[band], velocity);
        double beatsFromBeat = state.hasBeat() ? Math.min(beatPhase, 1 - beatPhase) : 0;
        if (ranks[band] == 0 && passages.bassHit(velocity, beatsFromBeat) && scene.mood() == Mood.BUILD) {
            meter.drop();
            heard = moodOf(trimmed(1));
            bars = 0;
            fierceRun = 0;
            change(heard, Entrance.DROP);
        }
    }

    @Override
    public void onBeat(long frame, int beatInBar, int barBeats, double bpm) {
        beatsPerBar = barBeats;
        if (beatInBar != barBeats / 2 + 1) {
            return;
        }
        bars++;
        int phrase = PHRASE_BARS * barBeats * 60 / bpm < SHORTEST_PHRASE_SECONDS ? 2 * PHRASE_BARS : PHRASE_BARS;
        Mood wanted = wantedMood();
        boolean building = scene.mood() == Mood.BUILD;
        boolean builds = passages.inBreakdown()
                && barsWithoutBass() < LONGEST_BUILD_BARS
                && (building ? moodOf(trimmed(1)) : heard).followsBeats();
        // A leap in energy is a new section of the song, wherever the count had got to.
        boolean leaps = Math.abs(wanted.ordinal() - heard.ordinal()) > 1 && bars >= 2;
        boolean shifts = !builds && wanted != heard && (leaps || (bars > 0 && bars % (PHRASE_BARS / 2) == 0));
        if (builds != building || shifts || bars >= phrase) {
            heard = wanted;
            bars = 0;
            change(builds ? Mood.BUILD : fierceRun >= FIERCE_RUN ? softened(wanted) : wanted, Entrance.DOWNBEAT);
        }
        phraseEnding = bars == phrase - 1;
    }

    @Override
    public void onState(long frame, ClockState next) {
        boolean begins = state == ClockState.SILENT && next != ClockState.SILENT;
        state = next;
        if (next == ClockState.SILENT) {
            passages.silence();
            meter.silence();
        } else if (begins || (!next.hasBeat() && scene.mood().compareTo(Mood.EASY) > 0)) {
            heard = wantedMood();
            bars = 0;
            change(heard, Entrance.NOW);
        }
    }

    @Override
    public void onStep(long frame, Reading reading) {
        seconds += Engine.STEP_SECONDS;
        beatPhase = reading.beatPhase();
        if (state != ClockState.SILENT) {
            meter.step(reading.levelDb());
        }
        if (state.hasBeat()) {
            passages.pass(Engine.STEP_SECONDS * reading.bpm() / 60);
        } else if (state != ClockState.SILENT && seconds - sceneSeconds >= FREE_SCENE_SECONDS) {
            heard = wantedMood();
            change(heard, Entrance.NOW);
        }
        build = Math.max(buildNow(), build - Engine.STEP_SECONDS / BUILD_FALL_SECONDS);
        obeyControls();
    }

    /** What the operator does shows at once, and the phrases keep their count. */
    private void obeyControls() {
        ColorScheme held = heldColors();
        if (held != null && held != scene.colors()) {
            entrance = Entrance.NOW;
            scene = SceneChooser.recolored(scene, held);
        }
        double asked = energy;
        boolean moved = asked != obeyedEnergy && wantedMood() != heard && scene.mood() != Mood.BUILD;
        obeyedEnergy = asked;
        if (moved || (nextAsked.get() && nextAsked.getAndSet(false))) {
            heard = wantedMood();
            bars -= bars > PHRASE_BARS / 2 ? PHRASE_BARS : 0;
            change(scene.mood() == Mood.BUILD ? Mood.BUILD : heard, Entrance.NOW);
        }
    }

    /** Most breakdowns are a whole number of phrases long, so it peaks at the end of each. */
    private double buildNow() {
        if (scene.mood() != Mood.BUILD) {
            return 0;
        }
        double phrases = barsWithoutBass() / PHRASE_BARS;
        double share = phrases < 1 ? phrases : REBUILD_FROM + (1 - REBUILD_FROM) * (phrases % 1);
        return share * Math.sqrt(meter.loudness());
    }

    /** The last hit was most likely a beat before the bar line. */
    private double barsWithoutBass() {
        return Math.max(0, passages.beatsWithoutBass() - 1) / beatsPerBar;
    }

    private void change(Mood mood, Entrance when) {
        fierceRun = mood == Mood.FIERCE ? fierceRun + 1 : 0;
        sceneSeconds = seconds;
        entrance = when;
        scene = chooser.next(scene, mood, heldColors(), seconds);
    }

    private Mood softened(Mood mood) {
        return mood == Mood.FIERCE && energy < 1 ? Mood.LIVELY : mood;
    }

    /** With no beat to follow, it stays smooth. */
    private Mood wantedMood() {
        double level = trimmed(meter.energy());
        boolean stays = moodOf(level - MOOD_MARGIN).compareTo(heard) <= 0
                && moodOf(level + MOOD_MARGIN).compareTo(heard) >= 0;
        Mood mood = stays ? heard : moodOf(level);
        return mood.followsBeats() && !state.hasBeat() ? Mood.EASY : mood;
    }

    private double trimmed(double level) {
        double trim = energy / AS_HEARD;
        return trim <= 1 ? level * trim : level + (1 - level) * (trim - 1);
    }

    private static Mood moodOf(double level) {
        int mood = 0;
        while (mood < MOOD_ENERGIES.length && level >= MOOD_ENERGIES[mood]) {
            mood++;
        }
        return MOODS[mood];
    }

    private @Nullable ColorScheme heldColors() {
        int number = palette;
        return number == 0 ? null : SCHEMES[number - 1];
    }
}
