package tactus.engine;

import java.util.List;

/**
 * A named frequency range that fires hits.
 *
 * <p>A band named {@code kick}, {@code snare} or {@code hat} is named by the drum model for as long as it keeps its
 * default range and the model is on. Any other band fires when its energy jumps above its recent mean.
 *
 * @param name what its hits are called
 * @param lowHz where the range begins
 * @param highHz where it ends; the engine hears up to 12 kHz
 * @param sensitivity from 0, which never fires, to 1, which fires on the least rise; 0.5 is usual
 */
public record Band(String name, double lowHz, double highHz, double sensitivity) {
    /** Kick, snare and hat, in that order. */
    public static final List<Band> DRUMS = List.of(
            new Band("kick", 30, 110, 0.5), new Band("snare", 180, 5000, 0.5), new Band("hat", 7000, 12000, 0.5));

    /** Refuses an empty name, an empty range and a sensitivity outside 0 to 1. */
    public Band {
        if (name.isBlank()) {
            throw new IllegalArgumentException("A band needs a name");
        }
        if (!(lowHz >= 0 && lowHz < highHz && highHz <= 24_000)) {
            throw new IllegalArgumentException(
                    "A band must run from a low to a higher frequency, within 0 to 24000 Hz");
        }
        if (!(sensitivity >= 0 && sensitivity <= 1)) {
            throw new IllegalArgumentException("Sensitivity must be from 0 to 1");
        }
    }

    /** This band over another range. */
    public Band withRange(double lowHz, double highHz) {
        return new Band(name, lowHz, highHz, sensitivity);
    }

    /** This band at another sensitivity. */
    public Band withSensitivity(double sensitivity) {
        return new Band(name, lowHz, highHz, sensitivity);
    }
}
