package tactus.engine.tracking;

import tactus.engine.hearing.BarClassifier;
import tactus.engine.hearing.BeatEvidence;
import tactus.engine.hearing.BeatSalience;

/**
 * Commits to one reading of the music and keeps it: a count of beats that only ever runs on, with its tempo and bars.
 * Times are in seconds of audio. Audio thread only; never allocates.
 */
public final class BeatClock {
    /** The belief needed to start; it falls with time, since after a few bars a guess is better than nothing. */
    private static final double LOCK_BELIEF = 0.75;

    private static final double LOCK_EASING_SECONDS = 3.5;
    private static final double LEAST_LOCK_BELIEF = 0.1;
    private static final double LEAST_LOCK_SECONDS = 1;

    /** While the beat is away, the tracker is reminded of the clock's, and so picks it up at the drop. */
    private static final double HOLDING_FAVOUR = 0.05;

    /** A count-in outweighs all that the tracker believed, and earns as much credit as this many seconds of music. */
    private static final double COUNT_IN_FAVOUR = 3;

    private static final double COUNT_IN_SECONDS = 10;

    /** The tempo is halved or doubled this soon after a bar line, so that a follower keeps its bar. */
    private static final double BAR_LINE_BEATS = 0.35;

    private static final double DOTTED = 1.5;

    private final BeatTracker tracker = new BeatTracker();
    private final BeatPresence presence = new BeatPresence();
    private final LiveBeatGrid grid = new LiveBeatGrid();
    private final BarCounter bars;
    private final TransportBar transportBar;
    private final TapTempo taps = new TapTempo();
    private final CountIn countIn = new CountIn();
    private final TempoHysteresis hysteresis = new TempoHysteresis();
    private final SongChangeDetector song = new SongChangeDetector();
    private final BeatHypothesis best = new BeatHypothesis();
    private final BeatHypothesis current = new BeatHypothesis();

    /** What a performer has asked for, by a control or a count-in. */
    private final BeatHypothesis given = new BeatHypothesis();

    private double steadiness;
    private double holdSeconds;
    private boolean runsOnInSilence;

    private double nowSeconds;
    private boolean running;
    private boolean hasRun;
    private boolean held;
    private boolean guided;
    private double nudgeSeconds;

    public BeatClock(BarClassifier barClassifier) {
        bars = new BarCounter(barClassifier);
        transportBar = new TransportBar(bars);
    }

    /** Sets the range of tempi, and the beats in a bar or 0 to tell 3 from 4. */
    public void setMusic(double minBpm, double maxBpm, int beatsPerBar) {
        tracker.setRange(minBpm, maxBpm);
        if (bars.setLength(beatsPerBar)) {
            transportBar.forget();
        }
    }

    /** Sets the steadiness, from 0 to 1, and how long the clock runs on without a beat and without sound. */
    public void setManner(double steadiness, double holdSeconds, boolean runsOnInSilence) {
        this.steadiness = steadiness;
        this.holdSeconds = holdSeconds;
        this.runsOnInSilence = runsOnInSilence;
    }

    /** Takes each step's mean square and attack strength. */
    public void step(double seconds, double power, double attack) {
        nowSeconds = seconds;
        presence.step(seconds, power);
        grid.step(seconds, attack);
        if (countIn.step(seconds, power, given) && awaitsCountIn()) {
            obeyCountIn();
        }
    }

    /** Takes each frame's fine subbands. */
    public void hear(float[] shapes, float[] contrasts) {
        presence.hear(shapes);
        if (running) {
            hysteresis.hear(contrasts, grid.beatsAt(nowSeconds), isLocked());
            transportBar.hear(contrasts, grid.beatsAt(nowSeconds));
        }
    }

    /** Takes each frame's evidence, after its last step. */
    public void hear(BeatEvidence evidence) {
        double heardSeconds = nowSeconds - BeatSalience.DELAY_SECONDS;
        presence.hear(evidence);
        grid.hear(evidence, heardSeconds);
        if (running) {
            grid.advance(isLocked());
        }
        if (isLocked()) {
            double beats = grid.beatsAt(heardSeconds);
            bars.hear(evidence, beats, grid.periodSeconds(), steadiness);
            if (!hysteresis.isInDoubt() || tracker.isOutOfRange()) {
                transportBar.reconsider(beats, grid, steadiness);
            }
        }
        if (!tracker.hear(evidence, heardSeconds)) {
            return;
        }
        tracker.best(best);
        if (running) {
            run(evidence);
        } else if (isWorthLocking()) {
            adopt(best);
            current.belief = best.belief;
        }
    }

    public boolean hasSound() {
        return presence.hasSound();
    }

    /** Whether beats are being counted. */
    public boolean isRunning() {
        return running;
    }

    /** Whether they follow a beat that is heard. */
    public boolean isLocked() {
        return running && !held && presence.hasBeat();
    }

    public boolean isHeld() {
        return held;
    }

    /** The count of beats at a moment, with its fraction. A new reading moves it by less than a beat. */
    public double beatsAt(double seconds) {
        return grid.beatsAt(seconds - nudgeSeconds - grid.biasSeconds());
    }

    /** The tempo, or 0 before there has been one. */
    public double bpm() {
        return hasRun ? 60 / grid.periodSeconds() : 0;
    }

    /** The chance that the tempo is moving, as a person's does and a machine's does not. */
    public double looseness() {
        return grid.looseness();
    }

    /** A beat's place in its bar, from 1: the best guess of the moment. */
    public int placeOf(long beat) {
        return bars.placeOf(beat) + 1;
    }

    public int beatsPerBar() {
        return bars.length();
    }

    /** The slower count of bars, for followers. */
    public TransportBar transportBar() {
        return transportBar;
    }

    /** The tracker's belief in the beat that it hears, from 0 to 1. */
    public double confidence() {
        boolean followsTracker = running && !guided && !hysteresis.keepsRelative();
        return !presence.hasBeat() ? 0 : followsTracker ? current.belief : best.belief;
    }

    /** The tracker's belief in one of {@link TempoModel}'s tempi. */
    public double tempoBelief(int tempo) {
        return tracker.tempoBelief(tempo);
    }

    /** From the fourth tap on, follows the taps, and keeps to that reading of the song. */
    public void tap() {
        if (taps.tap(nowSeconds, given)) {
            // A hand is a few percent out; if the tracker hears the same tempo or a relative, its figure is better.
            double heard = presence.hasBeat()
                    ? SongChangeDetector.related(given.periodSeconds, best.periodSeconds)
                    : Double.NaN;
            presence.vouch();
            guide(Double.isNaN(heard) ? given.periodSeconds : heard, given.beatSeconds - grid.biasSeconds());
            if (!isLocked() && !transportBar.isKnown()) {
                transportBar.accept();
            }
        }
    }

    /** Multiplies the tempo, keeping the bar's first beat where it is. Does nothing past 30 or 300 BPM. */
    public void scale(double factor) {
        double period = grid.periodSeconds() / factor;
        if (running && period == LiveBeatGrid.withinLimits(period)) {
            double downbeatSeconds = downbeatSeconds();
            guide(period, downbeatSeconds);
            giveDownbeat(downbeatSeconds);
        }
    }

    /** Moves the beat half a beat later. */
    public void shift() {
        if (running) {
            long latest = (long) Math.floor(grid.beatsAt(nowSeconds));
            given.periodSeconds = grid.periodSeconds();
            given.beatSeconds = grid.secondsOf(latest + 0.5);
            grid.moveTo(given, latest, nowSeconds);
            keepReading();
        }
    }

    /** Makes the nearest beat the first of its bar. */
    public void beginBar() {
        if (running) {
            giveDownbeat(nowSeconds - nudgeSeconds);
            bars.setPinned(true);
            keepReading();
        }
    }

    /** Has every follower started afresh on the next downbeat. */
    public void startFollowers() {
        if (running) {
            transportBar.requestStart();
        }
    }

    /** Moves every beat later by this much, up to a quarter of a second in all. */
    public void nudge(double seconds) {
        nudgeSeconds = Math.max(-0.25, Math.min(0.25, nudgeSeconds + seconds));
    }

    /** Freezes the tempo, or lets it go. Nothing more is heard of the bar meanwhile, so the present count must do. */
    public void setHeld(boolean held) {
        this.held = held;
        if (held && running && !transportBar.isKnown()) {
            transportBar.accept();
        }
    }

    /** Forgets every correction. */
    public void auto() {
        held = false;
        nudgeSeconds = 0;
        unguide();
    }

    private boolean isWorthLocking() {
        double seconds = presence.secondsWithBeat();
        double needed = Math.max(LEAST_LOCK_BELIEF, LOCK_BELIEF * Math.min(1, 2 - 2 * seconds / LOCK_EASING_SECONDS));
        return seconds > LEAST_LOCK_SECONDS && best.belief > needed;
    }

    private boolean isOver() {
        boolean outlasted = presence.secondsWithoutBeat() > holdSeconds;
        if (runsOnInSilence) {
            return !held && outlasted && presence.hasSound() && !presence.hasEnded();
        }
        return !held && (outlasted || presence.hasEnded() || presence.isTalk(holdSeconds));
    }

    private void run(BeatEvidence evidence) {
        if (isOver()) {
            running = false;
            unguide();
            transportBar.forget();
            presence.forget();
            tracker.forget();
            return;
        }
        double beatSeconds = grid.secondsOf(Math.floor(grid.beatsAt(nowSeconds)));
        tracker.near(grid.periodSeconds(), beatSeconds, current);
        if (presence.isInGap()) {
            hysteresis.hearGap();
        }
        if (!presence.hasBeat()) {
            tracker.favour(grid.periodSeconds(), beatSeconds, HOLDING_FAVOUR);
        }
        if (isLocked() && guided && song.hasChanged(nowSeconds, best, grid.periodSeconds())) {
            unguide();
        }
        if (isLocked() && !guided) {
            reconsider(evidence);
        } else {
            hysteresis.pause(nowSeconds);
        }
    }

    /** Moves to another reading if it has long been much likelier, or back onto this one if the grid has lost it. */
    private void reconsider(BeatEvidence evidence) {
        TempoRelation relation = TempoRelation.of(best, grid);
        boolean yields = hysteresis.yields(
                nowSeconds, current, best, relation, grid.clarity(), steadiness, tracker.isOutOfRange());
        if (yields && (relation != TempoRelation.OCTAVE || isOnBarLine())) {
            adopt(best, relation == TempoRelation.OFF_BEAT ? offBeatNumber(evidence) : grid.numberOf(best, nowSeconds));
            current.belief = best.belief;
            if (relation == TempoRelation.UNRELATED || relation == TempoRelation.CROSS_RHYTHM) {
                bars.forget();
                transportBar.forget();
            }
        } else if (bars.isCompound() && !hysteresis.isDotted() && tracker.isInRange(DOTTED * grid.periodSeconds())) {
            countDottedBeats();
        } else if (current.belief > best.belief / 2) {
            grid.recover(current);
        }
    }

    private void countDottedBeats() {
        current.beatSeconds = downbeatSeconds();
        current.periodSeconds = DOTTED * grid.periodSeconds();
        adopt(current);
        hysteresis.keepDotted();
        transportBar.forget();
    }

    private double downbeatSeconds() {
        long next = (long) Math.ceil(grid.beatsAt(nowSeconds));
        return grid.secondsOf((double) next - bars.placeOf(next));
    }

    private boolean isOnBarLine() {
        double beats = grid.beatsAt(nowSeconds);
        return !transportBar.isKnown()
                || (transportBar.mayBegin((long) Math.floor(beats)) && beats - Math.floor(beats) < BAR_LINE_BEATS);
    }

    /** A follower can be brought half a beat on or back, and one of the two may leave it with the right bar. */
    private long offBeatNumber(BeatEvidence evidence) {
        long earlier = (long) Math.floor(grid.beatsAt(best.beatSeconds));
        double heardSeconds = nowSeconds - BeatSalience.DELAY_SECONDS;
        long heard = earlier + (long) Math.floor((heardSeconds - best.beatSeconds) / best.periodSeconds);
        return transportBar.fit(evidence, heard + 1) > transportBar.fit(evidence, heard) ? earlier + 1 : earlier;
    }

    /** Four clicks in a song that is being followed, or on the beat in its breakdown, are only part of the song. */
    private boolean awaitsCountIn() {
        boolean inSong = running
                && transportBar.isKnown()
                && (isLocked() || TempoRelation.of(given, grid) == TempoRelation.SAME);
        return !inSong && !held && !(running && guided) && tracker.isInRange(given.periodSeconds);
    }

    private void obeyCountIn() {
        adopt(given);
        bars.forget();
        giveDownbeat(given.beatSeconds);
        tracker.favour(given.periodSeconds, given.beatSeconds, COUNT_IN_FAVOUR);
        hysteresis.reset(COUNT_IN_SECONDS);
        presence.expect();
    }

    private void giveDownbeat(double seconds) {
        bars.begin(Math.round(grid.beatsAt(seconds)));
        transportBar.forget();
        transportBar.accept();
    }

    private void guide(double periodSeconds, double beatSeconds) {
        given.periodSeconds = LiveBeatGrid.withinLimits(periodSeconds);
        given.beatSeconds = beatSeconds;
        adopt(given);
        keepReading();
    }

    private void keepReading() {
        guided = true;
        song.mark(nowSeconds, best);
    }

    private void unguide() {
        guided = false;
        bars.setPinned(false);
        hysteresis.reset(0);
    }

    private void adopt(BeatHypothesis reading) {
        adopt(reading, grid.numberOf(reading, nowSeconds));
    }

    private void adopt(BeatHypothesis reading, long number) {
        if (!grid.moveTo(reading, number, nowSeconds) || !running) {
            bars.forget();
            transportBar.doubt();
            hysteresis.reset(0);
        }
        running = true;
        hasRun = true;
        hysteresis.pause(nowSeconds);
    }
}
