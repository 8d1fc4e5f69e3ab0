package tactus.control;

import java.util.Locale;

/** What a performer can do. The page, the terminal, MIDI and OSC all reach this one set, by the same names. */
public enum Action {
    TAP(Kind.BUTTON),
    HALF(Kind.BUTTON),
    DOUBLE(Kind.BUTTON),
    SHIFT(Kind.BUTTON),
    BEAT_ONE(Kind.BUTTON),
    NUDGE_EARLIER(Kind.BUTTON),
    NUDGE_LATER(Kind.BUTTON),
    AUTO(Kind.BUTTON),
    PANIC(Kind.BUTTON),
    HOLD(Kind.SWITCH),
    BLACKOUT(Kind.SWITCH),
    DIMMER(Kind.FADER),
    OFFSET_MS(Kind.FADER),
    MIN_BPM(Kind.FADER),
    MAX_BPM(Kind.FADER),
    SENSITIVITY(Kind.FADER),
    LOW_HZ(Kind.FADER),
    HIGH_HZ(Kind.FADER);

    /** How an action is worked. */
    public enum Kind {
        BUTTON,
        SWITCH,
        FADER
    }

    private final Kind kind;

    Action(Kind kind) {
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /** Its name in a preset, a request or an OSC address. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether each band has its own. */
    public boolean isPerBand() {
        return this == SENSITIVITY || this == LOW_HZ || this == HIGH_HZ;
    }

    /** The value at a share of a fader's travel. Tempo and frequency go by ratios, as they are heard. */
    public double valueAt(double share) {
        return switch (this) {
            case OFFSET_MS -> Math.rint(500 * share - 250);
            case MIN_BPM, MAX_BPM -> Math.rint(30 * Math.pow(10, share));
            case LOW_HZ, HIGH_HZ -> Math.rint(20 * Math.pow(600, share));
            default -> Math.rint(100 * share) / 100;
        };
    }
}
