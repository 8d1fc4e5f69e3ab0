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
import tactus.output.lighting.auto.AutoControls;
import tactus.output.midi.Midi;
import tactus.show.preset.Preset;
import tactus.show.preset.Presets;
import tactus.testing.Await;

class PresetSwitcherTest {
    private static final String MINE = "# My own words\n[midi]\nchannel = 3\n";

    @TempDir
    Path config;

    private MonitoredShow monitored;
    private RawHttpClient page;

    @BeforeEach
    void open() throws IOException {
        monitored = new MonitoredShow(
                config, MINE, preset -> preset.with("clock.bpm_range", List.of(80, 160), "--bpm-range"));
        page = RawHttpClient.of(monitored.openPage(false));
    }

    @AfterEach
    void close() {
        monitored.close();
    }

    @Test
    void theShowsEnergyAndPaletteAreSavedAndComeBackWithTheirPreset() {
        page.post("/control", "{'name': 'energy', 'value': 0.8}");
        page.post("/control", "{'name': 'palette', 'value': 2}");
        page.post("/preset", "{'name': 'dj'}");
        page.post("/save", "{'name': 'hot'}");
        assertThat(config.resolve("presets/hot.toml")).content().contains("energy = 0.8", "palette = \"fire\"");

        page.post("/preset", "{'name': 'mine'}");
        assertThat(monitored.show.lights().auto().controls()).isEqualTo(AutoControls.FREE);
        page.post("/preset", "{'name': 'hot'}");
        assertThat(monitored.show.lights().auto().controls()).isEqualTo(new AutoControls(0.8, 2));

        page.post("/control", "{'name': 'palette', 'value': 5}");
        page.post("/preset", "{'name': 'hot'}");
        assertThat(monitored.show.lights().auto().palette()).isEqualTo(2);
    }

    @Test
    void switchingKeepsTheClockAndTheFlags() {
        monitored.play(10);
        for (String name : List.of("dj", "club-pars", "mine")) {
            assertThat(page.post("/preset", "{'name': '" + name + "'}").status())
                    .isEqualTo(204);
            assertThat(monitored.show.preset().name()).isEqualTo(name);
            assertThat(monitored.show.settings().maxBpm()).isEqualTo(160);
            monitored.play(2);
        }
        assertThat(monitored.sent(Midi.STOP, 10)).isEmpty();
        assertThat(monitored.sent(Midi.TICK, 10).length).isBetween(287, 289);
    }

    @Test
    void anEditIsLoadedAndABrokenOneKeepsTheOldSettings() throws IOException {
        Path renamed = Files.writeString(config.resolve("swap"), "[bands.kick]\r\nhigh_hz = 90\r\n");
        Files.move(renamed, monitored.file, StandardCopyOption.REPLACE_EXISTING);
        Await.until("the edit", () -> kickHighHz() == 90);
        assertThat(monitored.show.settings().maxBpm()).isEqualTo(160);

        Files.writeString(monitored.file, "[bands.kick]\nhihg_hz = 70\n");
        Await.until("the error", () -> monitored.said.toString().contains("mine.toml:2"));
        assertThat(kickHighHz()).isEqualTo(90);

        Files.writeString(monitored.file, "[bands.kick]\nhigh_hz = 70\n");
        Await.until("the mended file", () -> kickHighHz() == 70);
    }

    @Test
    void savingKeepsThePerformersChangesAndTheRestOfThePreset() {
        page.post("/control", "{'name': 'kick.high_hz', 'value': 140}");
        page.post("/control", "{'name': 'max_bpm', 'value': 150}");
        page.post("/control", "{'name': 'offset_ms', 'value': -35}");
        assertThat(page.post("/save", "{'name': 'Friday night'}").status()).isEqualTo(204);

        Preset saved = monitored.presets.named("Friday night");
        assertThat(saved.engine()).isEqualTo(monitored.show.settings());
        assertThat(saved.engine().bands().get(0).highHz()).isEqualTo(140);
        assertThat(saved.engine().maxBpm()).isEqualTo(150);
        assertThat(saved.offsetSeconds()).isEqualTo(-0.035);
        assertThat(saved.midi()).isEqualTo(monitored.presets.named("mine").midi());
        assertThat(monitored.show.preset().name()).isEqualTo("Friday night");
    }

    @Test
    void choosingThePresetAgainUndoesThePerformersChanges() {
        page.post("/control", "{'name': 'kick.high_hz', 'value': 140}");
        page.post("/control", "{'name': 'offset_ms', 'value': -35}");
        page.post("/preset", "{'name': 'mine'}");
        assertThat(kickHighHz()).isEqualTo(110);
        assertThat(monitored.show.offsetSeconds()).isZero();
    }

    @Test
    void aPresetIsReplacedOnlyAfterAskingAndACopyIsKept() throws IOException {
        assertThat(page.post("/save", "{'name': 'mine'}").status()).isEqualTo(409);
        assertThat(page.post("/save", "{'name': 'dj'}").status()).isEqualTo(409);
        assertThat(monitored.file).hasContent(MINE);

        assertThat(page.post("/save", "{'name': 'mine', 'replace': true}").status())
                .isEqualTo(204);
        assertThat(monitored.file).content().contains("[bands.kick]");
        assertThat(monitored.file.resolveSibling("mine.toml.bak")).hasContent(MINE);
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
        monitored.show.switchTo(Presets.read(file));

        assertThat(page.post("/save", "{'name': 'copy'}").body()).isEmpty();
        assertThat(monitored.presets.named("copy").lighting().rig().fixtureNames())
                .containsExactly("par");
    }

    private double kickHighHz() {
        return monitored.show.settings().bands().get(0).highHz();
    }

    private List<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(config)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .toList();
        }
    }
}
