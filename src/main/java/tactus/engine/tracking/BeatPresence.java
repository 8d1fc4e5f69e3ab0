package tactus.engine.tracking;

import tactus.engine.hearing.BeatEvidence;
import tactus.engine.hearing.SubbandAnalyzer;

/** Keeps track of whether there is sound, and whether it has a beat. Audio thread only; never allocates. */
final class BeatPresence {
    /** Longer than the gap between the slowest metronome's clicks, or a band's one-bar stop. */
    private static final double SILENCE_SECONDS = 2.6;

    /** What is 42 dB under the music is the room or the cable, and not a breakdown. */
    private static final double FAINT_SHARE = 6e-5;

    /** So is what has no beat and stays 27 dB under it for longer: hum, or a murmur. */
    private static final double QUIET_SHARE = 2e-3;

    private static final double QUIET_SECONDS = 4;

    /** How far each frame moves the music's level and the chance of a beat: over 4 s and 0.4 s. */
    private static final double MUSIC_FOLLOW = 0.005;

    private static final double BEAT_FOLLOW = 0.05;

    // Apart, so that the state does not flicker.
    private static final double BEAT_FOUND = 0.75;
    private static final double BEAT_LOST = 0.45;

    // A pad's tremolo has a beat of a kind, but a far fainter one than the drums that it stands in for. So the latest
    // pulses must also reach a share of the song's usual ones.
    private static final double PULSE_FOUND = 0.55;
    private static final double PULSE_LOST = 0.3;

    // What each frame keeps of the latest pulse, and how far it moves the usual one: over 1.5 s, 8 s and 2 minutes.
    private static final double PULSE_KEEP = 0.987;
    private static final double USUAL_FOLLOW = 0.0025;
    private static final double USUAL_FADE = 0.00017;

    // Left with steady hum or noise, a network can dream up a faint beat. So one is found only in sound whose flux has
    // lately reached the first of these, and whose pulses have reached the second.
    private static final double LEAST_RISE = 1;
    private static final double LEAST_PULSE = 0.2;

    /** With less of its sound in held notes, and no beat, for this long, what is heard is talk or applause. */
    private static final double LEAST_HELD_SHARE = 0.35;

    private static final double TALK_SECONDS = 6;

    // Whoever expects long breakdowns has an MC or a wash of noise in some, and is given this share of the hold time.
    private static final double TALK_SHARE = 0.1;
    private static final double MOST_TALK_SECONDS = 12;

    // Music under a loud voice still gives faint beats, and each frame of one takes back this much of that time.
    private static final double FAINT_BEAT = 0.08;
    private static final double FAINT_BEAT_SECONDS = 0.1;

    /** The network goes on counting for some seconds after the last sound, which after this long is no music. */
    private static final double PLAYED_SECONDS = 0.8;

    /** After a count-in the band has this long to be heard. */
    private static final double ENTRY_SECONDS = 3;

    private final HeldNotes notes = new HeldNotes();
    private double presentSeconds;
    private double talkSeconds;
    private double nowSeconds;
    private double riseSeconds = Double.NEGATIVE_INFINITY;
    private double pulse;
    private double usualPulse;
    private double power;
    private double musicPower;
    private double soundSeconds = Double.NEGATIVE_INFINITY;
    private double loudSeconds = Double.NEGATIVE_INFINITY;
    private double beatSeconds;
    private double beatlessSeconds;
    private double beatChance;
    private boolean hasBeat;

    void step(double seconds, double power) {
        nowSeconds = seconds;
        this.power = power;
        if (power > SubbandAnalyzer.SILENT_POWER) {
            soundSeconds = seconds;
            loudSeconds = power > FAINT_SHARE * musicPower ? seconds : loudSeconds;
            presentSeconds = hasBeat || power > QUIET_SHARE * musicPower ? seconds : presentSeconds;
        }
    }

    void hear(BeatEvidence evidence) {
        beatChance += BEAT_FOLLOW * ((hasSound() ? evidence.hasBeat() : 0) + 1e-9 - beatChance);
        pulse = Math.max(evidence.beat() + 1e-9, pulse * PULSE_KEEP);
        riseSeconds = evidence.flux() > LEAST_RISE ? nowSeconds : riseSeconds;
        talkSeconds -= evidence.beat() > FAINT_BEAT && isPlayed() ? FAINT_BEAT_SECONDS : 0;
        boolean real = nowSeconds - riseSeconds < SILENCE_SECONDS && (pulse > LEAST_PULSE || !evidence.modelled());
        hasBeat = (hasBeat || real)
                && beatChance > (hasBeat ? BEAT_LOST : BEAT_FOUND)
                && pulse > (hasBeat ? PULSE_LOST : PULSE_FOUND) * usualPulse;
        usualPulse += (hasBeat ? USUAL_FOLLOW : USUAL_FADE) * (pulse - usualPulse);
        if (hasBeat) {
            beatSeconds = nowSeconds;
            musicPower += MUSIC_FOLLOW * (power - musicPower);
        } else {
            beatlessSeconds = nowSeconds;
        }
    }

    /** Takes each frame's subband shapes. */
    void hear(float[] shapes) {
        notes.hear(shapes);
        boolean music = (hasBeat && isPlayed()) || notes.share() > LEAST_HELD_SHARE;
        double passed = (music ? -1.0 : 1.0) / SubbandAnalyzer.FRAMES_PER_SECOND;
        talkSeconds = Math.max(0, Math.min(MOST_TALK_SECONDS + 1, talkSeconds + passed));
    }

    /** Whether there has been music, and then for a while sound that is not. */
    boolean isTalk(double holdSeconds) {
        double limit = Math.max(TALK_SECONDS, Math.min(MOST_TALK_SECONDS, TALK_SHARE * holdSeconds));
        return musicPower > 0 && !hasBeat && talkSeconds > limit;
    }

    /** Counts a count-in as a beat, which music must soon bear out. */
    void expect() {
        beatSeconds = nowSeconds;
        musicPower = power + SubbandAnalyzer.SILENT_POWER;
        talkSeconds = TALK_SECONDS - ENTRY_SECONDS;
    }

    /** Whether the music has, for this moment, all but gone. */
    boolean isInGap() {
        return power < FAINT_SHARE * musicPower;
    }

    boolean hasSound() {
        return nowSeconds - soundSeconds < SILENCE_SECONDS;
    }

    boolean hasBeat() {
        return hasBeat;
    }

    /** Whether there has been music, and then for a while nothing, or next to nothing. */
    boolean hasEnded() {
        return musicPower > 0
                && (nowSeconds - loudSeconds > SILENCE_SECONDS || nowSeconds - presentSeconds > QUIET_SECONDS);
    }

    /** How long the sound has had a beat, or 0. */
    double secondsWithBeat() {
        return nowSeconds - beatlessSeconds;
    }

    /** How long it has had none, or 0. */
    double secondsWithoutBeat() {
        return nowSeconds - beatSeconds;
    }

    /** Counts a performer's taps as a beat, which may then run on with no music at all. */
    void vouch() {
        beatSeconds = nowSeconds;
        musicPower = hasBeat ? musicPower : 0;
    }

    /** Makes ready for the next song, however quiet. */
    void forget() {
        musicPower = 0;
        beatChance = 0;
        usualPulse = 0;
        talkSeconds = 0;
        hasBeat = false;
        beatlessSeconds = nowSeconds;
    }

    private boolean isPlayed() {
        return nowSeconds - riseSeconds < PLAYED_SECONDS;
    }
}
