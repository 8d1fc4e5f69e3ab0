package tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tactus.testing.Await;
import tactus.testing.Peers;
import tactus.testing.Program;
import tactus.testing.TestMusic;
import tactus.testing.Wavs;
import tactus.testing.Wine;

/** Windows' Java under Wine, where a sound server's sink of six channels stands for a multichannel interface. */
class WindowsJavaIT {
    private static final Path JAVA = Path.of("target/windows-java/Library/bin/java.exe");
    private static final int RATE = 22_050;
    private static final int CHANNELS = 6;

    /** Java cannot load a library from the temporary folder of this Windows' user, whose name it cannot spell. */
    private static final String LISTEN = """
            exec wine "$1" -Djna.tmpdir=C:/jna -jar target/tactus.jar listen --wait --input Desk --channels 5,6
            """;

    private static final String APP_WITH_NO_SCREEN = """
            wine reg add 'HKCU\\Software\\Wine\\WineBrowser' /v Browsers /d /bin/true /f
            unset DISPLAY
            exec wine "$1" -Djna.tmpdir=C:/jna -XX:TieredStopAtLevel=1 -jar target/tactus.jar app
            """;

    @TempDir
    private static Path home;

    @AutoClose
    private static Wine wine;

    @BeforeAll
    static void boot() {
        Peers.require(Files.exists(JAVA), "there is no Java for Windows; packaging/release fetches it");
        wine = new Wine(home);
    }

    @Test
    void withNoScreenTheApplicationSaysThatItHasNoIcon() {
        try (Program app = wine.start(APP_WITH_NO_SCREEN, JAVA)) {
            assertThat(app.awaitLine("no icon|Exception")).startsWith("This desktop shows no icon.");
        }
    }

    @Test
    void channelsPastTheTwoOfJavaSoundAreHeard() throws IOException {
        Peers.require("pulseaudio", "paplay", "pactl");
        float[] mono = new TestMusic(RATE, 1).house(133, 180);
        float[] wide = new float[mono.length * CHANNELS];
        for (int i = 0; i < mono.length; i++) {
            wide[i * CHANNELS + 4] = mono[i];
        }
        Path song = Wavs.write(home.resolve("song.wav"), RATE, CHANNELS, wide);
        try (Program server = wine.start("""
                        exec pulseaudio -n --exit-idle-time=-1 \\
                          -L "module-null-sink channels=6 sink_properties=device.description=Desk" \\
                          -L "module-native-protocol-unix auth-anonymous=1 socket=${PULSE_SERVER#unix:}"
                        """)) {
            Await.until(
                    () -> "PulseAudio: " + server,
                    () -> wine.start("pactl info").awaitExit() == 0);
            try (Program player = wine.start("exec paplay --latency-msec=200 --no-remap \"$1\"", song);
                    Program tactus = wine.start(LISTEN, JAVA)) {
                tactus.awaitLine("locked +13[23]\\.\\d BPM");
            }
        }
    }
}
