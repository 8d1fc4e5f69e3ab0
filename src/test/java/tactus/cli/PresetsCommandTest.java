package tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tactus.testing.Cli;

/** Listing presets, and copying one to edit. */
class PresetsCommandTest {
    @Test
    void eachPresetIsListedWithWhatItIsFor() {
        Cli run = Cli.run("presets");
        assertThat(run.out()).containsPattern("(?m)^sequencer +Clock only").containsPattern("(?m)^dmx-triggers +DMX");
        assertThat(run.err()).contains("Your own presets go in");
    }

    @Test
    void aPrintedPresetKeepsItsCommentsAndAnEditOfItIsChecked(@TempDir Path folder) throws IOException {
        String text = Cli.run("presets", "live-band").out();
        assertThat(text).isEqualTo(Files.readString(Path.of("presets/live-band.toml")));
        Cli check = Cli.run(
                "presets", Files.writeString(folder.resolve("mine.toml"), text.replace("steadiness", "steady")));
        assertThat(check.status()).isEqualTo(1);
        assertThat(check.err()).contains("mine.toml:", "\"steady\"", "steadiness");
    }
}
