package tactus.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tactus.midi.Midi;
import tactus.preset.Preset;
import tactus.preset.Presets;
import tactus.testing.Await;

class PresetKeeperTest {
    private static final String MINE = "# My own words\n[midi]\nchannel = 3\n";

    @TempDir
    Path config;

    private Booth booth;
    private Caller page;

    @BeforeEach
    void open() throws IOException {
        booth = new Booth(config, MINE, preset -> preset.with("clock.bpm_range", List.of(80, 160), "--bpm-range"));
        page = Caller.of(booth.openPage(false));
    }

    @AfterEach
    void close() {
        booth.close();
    }

    @Test
    void switchingKeepsTheClockAndTheFlags() {
        booth.play(10);
        for (String name : List.of("dj", "club-pars", "mine")) {
            assertThat(page.post("/preset", "{'name': '" + name + "'}").status())
                    .isEqualTo(204);
            assertThat(booth.show.preset().name()).isEqualTo(name);
            assertThat(booth.show.settings().maxBpm()).isEqualTo(160);
            booth.play(2);
        }
        assertThat(booth.sent(Midi.STOP, 10)).isEmpty();
        assertThat(booth.sent(Midi.TICK, 10).length).isBetween(287, 289);
    }

    @Test
    void anEditIsLoadedAndABrokenOneKeepsTheOldSettings() throws IOException {
        Path renamed = Files.writeString(config.resolve("swap"), "[bands.kick]\r\nhigh_hz = 90\r\n");
        Files.move(renamed, booth.file, StandardCopyOption.REPLACE_EXISTING);
        Await.until("the edit", () -> kickHighHz() == 90);
        assertThat(booth.show.settings().maxBpm()).isEqualTo(160);

        Files.writeString(booth.file, "[bands.kick]\nhihg_hz = 70\n");
        Await.until("the error", () -> booth.said.toString().contains("mine.toml:2"));
        assertThat(kickHighHz()).isEqualTo(90);

        Files.writeString(booth.file, "[bands.kick]\nhigh_hz = 70\n");
        Await.until("the mended file", () -> kickHighHz() == 70);
    }

    @Test
    void savingKeepsThePerformersChangesAndTheRestOfThePreset() {
        page.post("/control", "{'name': 'kick.high_hz', 'value': 140}");
        page.post("/control", "{'name': 'max_bpm', 'value': 150}");
        page.post("/control", "{'name': 'offset_ms', 'value': -35}");
        assertThat(page.post("/save", "{'name': 'Friday night'}").status()).isEqualTo(204);

        Preset saved = booth.presets.named("Friday night");
        assertThat(saved.engine()).isEqualTo(booth.show.settings());
        assertThat(saved.engine().bands().get(0).highHz()).isEqualTo(140);
        assertThat(saved.engine().maxBpm()).isEqualTo(150);
        assertThat(saved.offsetSeconds()).isEqualTo(-0.035);
        assertThat(saved.midi()).isEqualTo(booth.presets.named("mine").midi());
        assertThat(booth.show.preset().name()).isEqualTo("Friday night");
    }

    @Test
    void choosingThePresetAgainUndoesThePerformersChanges() {
        page.post("/control", "{'name': 'kick.high_hz', 'value': 140}");
        page.post("/control", "{'name': 'offset_ms', 'value': -35}");
        page.post("/preset", "{'name': 'mine'}");
        assertThat(kickHighHz()).isEqualTo(110);
        assertThat(booth.show.offsetSeconds()).isZero();
    }

    @Test
    void aPresetIsReplacedOnlyAfterAskingAndACopyIsKept() throws IOException {
        assertThat(page.post("/save", "{'name': 'mine'}").status()).isEqualTo(409);
        assertThat(page.post("/save", "{'name': 'dj'}").status()).isEqualTo(409);
        assertThat(booth.file).hasContent(MINE);

        assertThat(page.post("/save", "{'name': 'mine', 'replace': true}").status())
                .isEqualTo(204);
        assertThat(booth.file).content().contains("[bands.kick]");
        assertThat(booth.file.resolveSibling("mine.toml.bak")).hasContent(MINE);
        assertThat(files()).containsExactlyInAnyOrder("mine.toml", "mine.toml.bak");
    }

    @Test
    void aNameCannotLeaveThePresetsFolder() throws IOException {
        Path outside = Files.writeString(config.resolve("outside.toml"), "");
        for (String name : List.of(
                "../outside",
                "..",
                "a/b",
                "a\\\\b",
                "C:x",
                "",
                ".hidden",
                "NUL",
                "a\\nb",
                "x".repeat(61),
                outside.toString())) {
            String command = "{'name': '" + name + "', 'replace': true}";
            assertThat(page.post("/save", command).status()).as(name).isEqualTo(400);
            assertThat(page.post("/preset", command).status()).as(name).isEqualTo(400);
        }
        assertThat(files()).containsExactlyInAnyOrder("mine.toml", "outside.toml");
        assertThat(outside).isEmptyFile();
    }

    @Test
    void aPresetFromElsewhereStillFindsItsFixtureFileWhenSaved() throws IOException {
        Path gig = Files.createDirectories(config.resolve("gig"));
        Files.writeString(gig.resolve("par.json"), """
                {"availableChannels": {"Dim": {"capability": {"type": "Intensity"}}},
                 "modes": [{"name": "1ch", "channels": ["Dim"]}]}""");
        Path file = Files.writeString(
                gig.resolve("gig.toml"), "[[fixture]]\nname = \"par\"\nfile = \"par.json\"\naddress = 1\n");
        booth.show.switchTo(Presets.read(file));

        assertThat(page.post("/save", "{'name': 'copy'}").body()).isEmpty();
        assertThat(booth.presets.named("copy").lighting().rig().fixtureNames()).containsExactly("par");
    }

    private double kickHighHz() {
        return booth.show.settings().bands().get(0).highHz();
    }

    private List<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(config)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .toList();
        }
    }
}
