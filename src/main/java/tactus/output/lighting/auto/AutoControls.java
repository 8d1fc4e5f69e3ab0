package tactus.output.lighting.auto;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tactus.text.Section;

/**
 * Where the operator's controls of the automatic show stand.
 *
 * @param energy see {@link AutoShow#energy}
 * @param palette see {@link AutoShow#palette}
 */
public record AutoControls(double energy, int palette) {
    /** All is left to the music. */
    public static final AutoControls FREE = new AutoControls(AutoShow.AS_HEARD, 0);

    private static final List<String> PALETTES = Stream.concat(
                    Stream.of("any"),
                    Stream.of(ColorScheme.values()).map(colors -> colors.name().toLowerCase(Locale.ROOT)))
            .toList();

    /** Reads {@code energy} and {@code palette} from the table {@code [lights]}. */
    public static AutoControls read(Section lights) {
        return new AutoControls(
                lights.number("energy", 0, 1, FREE.energy),
                PALETTES.indexOf(lights.choice("palette", PALETTES, FREE.paletteName())));
    }

    /** As a preset writes it. */
    public String paletteName() {
        return PALETTES.get(palette);
    }
}
