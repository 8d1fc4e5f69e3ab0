package tactus.tracking;

import tactus.hearing.Ear;
import tactus.hearing.Evidence;

/** Keeps track of whether there is sound, and whether it has a beat. Audio thread only; never allocates. */
final class Presence {
    /** Longer than the gap between the slowest metronome's clicks, or a band's one-bar stop. */
    private static final double SILENCE_SECONDS = 2.6;

    /** What is 42 dB under the music is the room or the cable, and not a breakdown. */
    private static final double FAINT_SHARE = 6e-5;

    /** How far each frame moves the music's level and the chance of a beat: over 4 s and 0.4 s. */
    private static final double MUSIC_FOLLOW = 0.005;

    private static final double BEAT_FOLLOW = 0.05;

    // Apart, so that the state does not flicker.
    private static final double BEAT_FOUND = 0.75;
    private static final double BEAT_LOST = 0.45;

    private double nowSeconds;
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
        if (power > Ear.SILENT_POWER) {
            soundSeconds = seconds;
            loudSeconds = power > FAINT_SHARE * musicPower ? seconds : loudSeconds;
        }
    }

    void hear(Evidence evidence) {
        beatChance += BEAT_FOLLOW * ((hasSound() ? evidence.hasBeat() : 0) + 1e-9 - beatChance);
        hasBeat = beatChance > (hasBeat ? BEAT_LOST : BEAT_FOUND);
        if (hasBeat) {
            beatSeconds = nowSeconds;
            musicPower += MUSIC_FOLLOW * (power - musicPower);
        } else {
            beatlessSeconds = nowSeconds;
        }
    }

    boolean hasSound() {
        return nowSeconds - soundSeconds < SILENCE_SECONDS;
    }

    boolean hasBeat() {
        return hasBeat;
    }

    /** Whether there has been music, and then for a while nothing, or next to nothing. */
    boolean hasEnded() {
        return musicPower > 0 && nowSeconds - loudSeconds > SILENCE_SECONDS;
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
        hasBeat = false;
        beatlessSeconds = nowSeconds;
    }
}
