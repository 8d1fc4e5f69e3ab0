package tactus.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import tactus.testing.NativeBuild;
import tactus.testing.Program;

class RingIT {
    @Test
    void aLateFrozenOrCorruptEngineDoesNoHarmUnderAddressSanitizer() {
        Program test = Program.start(Map.of(), NativeBuild.file("native/ring-test"), NativeBuild.file(""));
        assertThat(test.awaitExit()).as("%s", test).isZero();
        assertThat(test.lines()).containsExactly("All hold");
    }
}
