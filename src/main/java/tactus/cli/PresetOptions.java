package tactus.cli;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;
import tactus.engine.EngineSettings;
import tactus.preset.Preset;
import tactus.preset.Presets;

/** The flags of every command that runs the engine. */
final class PresetOptions {
    @Option(names = "--preset", paramLabel = "NAME|FILE", description = "The settings to use. See: tactus presets")
    private @Nullable String name;

    @Option(
            names = "--bpm-range",
            paramLabel = "LOW-HIGH",
            converter = BpmRange.Parser.class,
            description = "The tempi to expect, such as 80-160.")
    private @Nullable BpmRange range;

    /** The preset asked for, with these flags laid over it. */
    Preset load() {
        return override(written());
    }

    /** The preset asked for, as its file has it. */
    Preset written() {
        return Presets.standard().load(name == null ? Presets.DEFAULT : name);
    }

    /** Lays these flags over a preset, as when it has been edited and read again. */
    Preset override(Preset preset) {
        return range == null
                ? preset
                : preset.with("clock.bpm_range", List.of(range.low(), range.high()), "--bpm-range");
    }

    /** A range of tempi that the engine accepts. */
    record BpmRange(double low, double high) {
        /** Reads {@code 80-160}. */
        static final class Parser implements ITypeConverter<BpmRange> {
            private static final Pattern FORM = Pattern.compile("(\\d+(?:\\.\\d+)?) *\\p{Pd} *(\\d+(?:\\.\\d+)?)");

            @Override
            public BpmRange convert(String text) {
                Matcher form = FORM.matcher(text.strip());
                if (!form.matches()) {
                    throw new TypeConversionException("\"" + text + "\" is not two tempi, such as 80-160");
                }
                try {
                    EngineSettings checked = EngineSettings.DEFAULT.withBpmRange(
                            Double.parseDouble(form.group(1)), Double.parseDouble(form.group(2)));
                    return new BpmRange(checked.minBpm(), checked.maxBpm());
                } catch (IllegalArgumentException e) {
                    throw new TypeConversionException(e.getMessage());
                }
            }
        }
    }
}
