package tactus.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.sound.midi.InvalidMidiDataException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tactus.output.Output;
import tactus.output.lighting.UdpReceiver;
import tactus.output.lighting.auto.AutoControls;
import tactus.show.OutputId;
import tactus.show.Show;
import tactus.show.preset.Preset;
import tactus.show.preset.Presets;
import tactus.testing.Await;
import tactus.testing.FakeMidiPorts;
import tactus.testing.MidiLog;

/** The page's requests about the set-up, against a show whose music moves only when the test says. */
class SetupTest {
    private static final String BY_HAND = """
            # Friday
            version = 1

            [midi]
            out = "Drums"  # the old box
            """;
    private static final String DRUMS = "'table': 'midi', 'place': 0, 'target': 'Drums'";

    private final MidiLog drums = new MidiLog();
    private final MidiLog lights = new MidiLog();
    private FakeMidiPorts.Port pad;
    private MonitoredShow monitored;
    private RawHttpClient page;
    private volatile CompletableFuture<Void> pageClosed;

    @TempDir
    Path config;

    @BeforeEach
    void start() throws IOException {
        FakeMidiPorts.plug("Drums", drums);
        FakeMidiPorts.plug("Lights", lights);
        pad = FakeMidiPorts.plug("Pad", message -> {});
        monitored = new MonitoredShow(config, BY_HAND);
        monitored.monitor.offerSetup(new FolderStore(monitored.presets), new Application(this::quit, () -> {}, ""));
        page = RawHttpClient.of(monitored.openPage(false));
    }

    @AfterEach
    void stop() {
        monitored.close();
        FakeMidiPorts.unplugAll();
    }

    @Test
    void outputsComeChangeAndGoWithoutDisturbingAnyOtherOrWhatThePerformerMoved() throws IOException {
        try (UdpReceiver node = new UdpReceiver();
                UdpReceiver first = new UdpReceiver();
                UdpReceiver second = new UdpReceiver()) {
            page.post("/control", "{'name': 'min_bpm', 'value': 100}");
            ask("add", "'recipe': 'artnet', 'keys': {'host': '" + node.host() + "'}");
            ask("add", "'recipe': 'qlcplus', 'keys': {'host': '" + first.host() + "'}");
            ask("add", "'recipe': 'eos', 'keys': {'host': '" + second.host() + "'}");
            List<Output> before = Stream.of(new OutputId("midi", 0), new OutputId("artnet", 0), new OutputId("osc", 1))
                    .map(id -> monitored.show.outputs(id).get(0))
                    .toList();

            ask("add", "'recipe': 'midi_lights', 'keys': {'out': 'Lights'}");
            String qlcPlus = "'table': 'osc', 'place': 0, 'target': '" + first.host() + "'";
            ask("set", qlcPlus + ", 'keys': {'offset_ms': -30}");
            assertThat(monitored.show.outputs(new OutputId("osc", 0)).get(0).offsetSeconds())
                    .isEqualTo(-0.03);
            ask("set", DRUMS + ", 'keys': {'bar_correction': 'never'}");
            assertThat(ask("remove", qlcPlus)).contains("\"recipe\":\"eos\"").doesNotContain("qlcplus");

            assertThat(monitored.show.outputs(Output.class)).containsAll(before);
            assertThat(monitored.show.outputs()).hasSize(4);
            assertThat(monitored.show.settings().minBpm()).isEqualTo(100);
            assertThat(page.post("/setup/remove", "{" + qlcPlus + "}").status()).isEqualTo(409);
            assertThat(ask("undo", "")).contains("qlcplus");
        }
        assertThat(Files.readString(monitored.file)).contains("# Friday\n", "out = \"Drums\"  # the old box\n");
        assertThat(Presets.read(monitored.file).toToml())
                .isEqualTo(monitored.show.preset().toToml());
        assertThat(config.resolve("presets/mine.toml.bak")).hasContent(BY_HAND);
    }

    @ParameterizedTest
    @EnumSource(OutputRecipe.class)
    void everyRecipeMakesAPresetThatGoesWithEveryOther(OutputRecipe recipe) {
        for (OutputRecipe other : List.of(OutputRecipe.SEQUENCER, OutputRecipe.ARTNET, OutputRecipe.SACN_PULSES)) {
            Preset both = Preset.parse(BY_HAND, "mine")
                    .edited(document -> recipe.addTo(other.addTo(document, target(other, 1)), target(recipe, 2)));
            assertThat(Preset.parse(both.toText(), "mine").lighting()).isEqualTo(both.lighting());
            assertThat(both.toText()).contains("# the old box");
        }
    }

    @Test
    void aTestReachesOneOutputAndATaughtNoteAnother() {
        ask("add", "'recipe': 'midi_lights', 'keys': {'out': 'Lights'}");
        monitored.show.standBy();
        // A stalled machine drops late notes, so each is asked for until it comes.
        Await.until("the test's beat", () -> !ask("test", DRUMS).isEmpty() && drums.count("99 4D") > 0);
        assertThat(lights.hex()).isEmpty();

        String note = "'table': 'midi', 'place': 1, 'target': 'Lights', 'note': 61";
        Await.until("the taught note", () -> !ask("teach", note).isEmpty() && lights.count("99 3D") > 0);
    }

    @Test
    void aTestLightsTheRigInSilence() throws IOException {
        try (UdpReceiver node = new UdpReceiver()) {
            ask("add", "'recipe': 'artnet', 'keys': {'host': '" + node.host() + "'}");
            monitored.show.standBy();
            String output = "'table': 'artnet', 'place': 0, 'target': '" + node.host() + "'";
            // A level past half reads as a negative byte, and the first PAR's dimmer and colours follow the header.
            Await.until(
                    "a bright PAR",
                    () -> !ask("test", output).isEmpty()
                            && node.has(packet -> packet.length > 21
                                    && packet[18] < 0
                                    && (packet[19] | packet[20] | packet[21]) < 0));
        }
    }

    @Test
    void theKindOfMusicIsStillKnownAfterABandWasMovedAndKept() {
        assertThat(ask("state", "")).contains("\"music\":\"default\"");
        ask("music", "'name': 'dj'");
        page.post("/control", "{'name': 'kick.sensitivity', 'value': 0.7}");
        monitored.monitor.keepPerformance();

        assertThat(ask("state", "")).contains("\"music\":\"dj\"");
        assertThat(Presets.read(monitored.file).engine()).isEqualTo(monitored.show.settings());
    }

    @Test
    void theNextStartHasTheEnergyAndPaletteThatWereLeft() {
        page.post("/control", "{'name': 'energy', 'value': 0.25}");
        page.post("/control", "{'name': 'palette', 'value': 14}");
        monitored.monitor.keepPerformance();

        try (Show next = Show.openQuiet(Presets.read(monitored.file), MonitoredShow.RATE, 1)) {
            assertThat(next.lights().auto().controls()).isEqualTo(new AutoControls(0.25, 14));
        }
    }

    @Test
    void aControlLearnsAPadWhichThenWorksNoOther() throws InvalidMidiDataException {
        ask("set", "'table': 'controls', 'keys': {'midi_in': 'Pad'}");
        for (String name : List.of("kick.sensitivity", "blackout")) {
            ask("learn", "'name': '" + name + "'");
            pad.play(0x91, 60, 100);
            Await.until("the pad", () -> ask("state", "").contains("\"learning\":\"\""));
        }
        assertThat(monitored.show.blackout()).isFalse();
        assertThat(Presets.read(monitored.file).controls().bindings())
                .extracting(binding -> binding.target().name() + " " + binding.text())
                .containsExactly("blackout note 60 channel 2");

        pad.play(0x91, 60, 100);
        assertThat(monitored.show.blackout()).isTrue();
        ask("forget", "'name': 'blackout'");
        assertThat(monitored.show.preset().controls().bindings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            set   | {'table': 'input', 'keys': {'device': '../song.wav'}}                 | not connected
            add   | {'recipe': 'enttec', 'keys': {'port': '../widget'}}                   | not connected
            set   | {'table': 'fixture', 'keys': {'file': '../par.json'}}                 | cannot set
            set   | {'table': 'controls', 'keys': {'osc_in': 9000}}                       | cannot set
            music | {'name': '../other'}                                                  | No kind of music
            add   | {'recipe': '../other', 'keys': {}}                                    | no output called
            add   | {'recipe': 'sequencer', 'keys': {'out': 'drums'}}                     | already sends
            add   | {'recipe': 'artnet', 'keys': {'host': ''}}                            | Choose where
            add   | {'recipe': 'artnet', 'keys': {'host': {'a': 1}}}                      | no usable host
            set   | {'table': 'midi', 'place': -1}                                        | whole number
            set   | {'table': 'input', 'keys': {'channels': [0]}}                         | whole number
            undo  | {}                                                                    | has changed
            add   | [1]                                                                   | JSON object
            """)
    void aWrongRequestIsExplainedAndChangesNothing(String action, String body, String reason) {
        RawHttpClient.Reply reply = page.post("/setup/" + action, body);
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.body()).contains(reason).hasLineCount(1);
        assertThat(monitored.file).hasContent(BY_HAND);
    }

    @Test
    void anotherOriginCanChangeNothing() {
        String body = "{" + DRUMS + "}";
        assertThat(page.post("/setup/remove", body, "Origin: http://example.invalid")
                        .status())
                .isEqualTo(403);
        assertThat(page.post("/setup/remove", body, "Host: example.invalid").status())
                .isEqualTo(403);
        assertThat(page.call("POST /setup/quit", "{}", "Content-Type: text/plain")
                        .status())
                .isEqualTo(415);
        assertThat(page.get("/setup/quit").status()).isEqualTo(404);
        assertThat(monitored.file).hasContent(BY_HAND);
    }

    @Test
    void aMistakeLeftInTheFileIsNotWrittenOverAndAChangeThatCannotBeKeptIsUndone() throws IOException {
        Files.writeString(monitored.file, "[midi\n");
        assertThat(page.post("/setup/remove", "{" + DRUMS + "}").body()).contains("mine.toml:1");
        assertThat(monitored.file).hasContent("[midi\n");

        Files.writeString(monitored.file, BY_HAND);
        Files.createDirectories(config.resolve("presets/mine.toml.bak/in the way"));
        assertThat(page.post("/setup/remove", "{" + DRUMS + "}").body()).contains("Cannot write");
        assertThat(monitored.show.outputs()).hasSize(1);
    }

    @Test
    void quittingIsAnsweredBeforeThePageCloses() {
        assertThat(ask("quit", "")).contains("\"outputs\"");
        assertThat(pageClosed).succeedsWithin(1, TimeUnit.MINUTES);
    }

    /** Closes the page from another thread, as the application does, and gives that a head start on the answer. */
    private void quit() {
        pageClosed = CompletableFuture.runAsync(monitored.monitor::closePage);
        pageClosed.copy().completeOnTimeout(null, 100, TimeUnit.MILLISECONDS).join();
    }

    private static Map<String, Object> target(OutputRecipe recipe, int port) {
        return Map.of(
                OutputRecipe.TARGET_KEYS.get(recipe.table()), recipe == OutputRecipe.LINK ? true : "127.0.0.1:" + port);
    }

    private String ask(String action, String fields) {
        RawHttpClient.Reply reply = page.post("/setup/" + action, "{" + fields + "}");
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return reply.body();
    }
}
