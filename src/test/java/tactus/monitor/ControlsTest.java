package tactus.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tactus.engine.Band;
import tactus.engine.EngineListener;
import tactus.show.Show;
import tactus.show.control.KeyControls;
import tactus.show.control.ShowControls;
import tactus.show.preset.ControlAction;
import tactus.show.preset.ControlId;
import tactus.show.preset.Preset;
import tactus.testing.Allocation;
import tactus.testing.Await;
import tactus.testing.FakeMidiPorts;
import tactus.testing.Peers;
import tactus.testing.TestMusic;

class ControlsTest {
    private static final String MAPPED = """
            [controls]
            midi_in = "pedals"

            [controls.midi]
            half = ["note 60", "cc 20"]
            hold = "note 61"
            strobe = "note 63"
            palette = "cc 23"
            blackout = ["note 62 channel 2", "cc 64"]
            dimmer = "CC7"
            offset_ms = "cc 8"
            kick.sensitivity = "cc 21"
            hat.high_hz = "cc 22"
            """;

    @TempDir
    Path config;

    private MonitoredShow monitored;
    private ShowControls showControls;
    private FakeMidiPorts.Port midi;

    @BeforeEach
    void open() throws IOException {
        midi = FakeMidiPorts.plug("Foot pedals", message -> {});
        monitored = new MonitoredShow(config, MAPPED);
        showControls = new ShowControls(monitored.show);
    }

    @AfterEach
    void close() {
        monitored.close();
        midi.unplug();
    }

    @Test
    void aPadStrobesUntilItIsLetGoAndAKnobGoesThroughThePalettes() throws Exception {
        ControlId strobe = showControls.target("strobe");
        for (int release : new int[] {0x80, 0x90}) {
            midi.play(0x90, 63, 100);
            Await.until("the strobe", () -> showControls.value(strobe) == 1);
            midi.play(release, 63, 0);
            Await.until("its end", () -> showControls.value(strobe) == 0);
        }
        midi.play(0xB0, 23, 127);
        Await.until("the last palette", () -> showControls.value(showControls.target("palette")) == 14);
    }

    @Test
    void aPadOrAButtonActsOnceForEachPress() throws Exception {
        monitored.play(10);
        midi.play(0x90, 60, 100);
        midi.play(0x90, 60, 0);
        midi.play(0x80, 60, 64);
        monitored.play(8);
        assertThat(monitored.clockBpm()).isCloseTo(60, within(1.0));

        work("auto", 1);
        monitored.play(10);
        for (int value : new int[] {60, 70, 80, 90, 0}) {
            midi.play(0xB0, 20, value);
        }
        monitored.play(8);
        assertThat(monitored.clockBpm()).isCloseTo(60, within(1.0));
    }

    @Test
    void aNoteFlipsASwitchOnItsChannelAndAPedalSetsIt() throws Exception {
        midi.play(0x90, 62, 100);
        assertThat(monitored.show.blackout()).isFalse();
        midi.play(0x91, 62, 100);
        assertThat(monitored.show.blackout()).isTrue();
        midi.play(0xB5, 64, 127);
        assertThat(monitored.show.blackout()).isTrue();
        midi.play(0xB5, 64, 0);
        assertThat(monitored.show.blackout()).isFalse();
    }

    @Test
    void knobsCoverTheirRangesAndStopAtTheOtherEnd() throws Exception {
        midi.play(0xB0, 7, 0);
        midi.play(0xB0, 8, 0);
        midi.play(0xB0, 21, 127);
        midi.play(0xB0, 22, 0);
        assertThat(monitored.show.dimmer()).isZero();
        assertThat(monitored.show.offsetSeconds()).isEqualTo(-0.25);
        assertThat(monitored.show.settings().bands())
                .containsExactly(new Band("kick", 30, 110, 1), Band.DRUMS.get(1), new Band("hat", 7000, 7001, 0.5));
        midi.play(0xB0, 8, 64);
        assertThat(monitored.show.offsetSeconds()).isZero();
    }

    @Test
    void aMistakeInAMappingNamesItsLine() {
        for (String line :
                List.of("tap = \"note 128\"", "tap = \"C4\"", "tap = \"cc 1 channel 17\"", "tapp = \"cc 1\"")) {
            assertThatThrownBy(() -> Preset.parse("[controls.midi]\n" + line, "x"))
                    .hasMessageContainingAll("x.toml:2", "tap");
        }
    }

    @Test
    void keysWorkSwitchesAndSettingsAndAnArrowIsNotItsLetter() {
        List<String> said = new ArrayList<>();
        KeyControls keys = new KeyControls(showControls, said::add);
        "B--]+\033[D\033OC\033[1;5H\033[[A\033[15~]]]]]\033[Aff".chars().forEach(keys);
        assertThat(said)
                .containsSubsequence("blackout on", "dimmer 0.9", "offset_ms 5", "nudge_earlier", "nudge_later")
                .containsSubsequence("kick.sensitivity 0.55", "hold on", "hold off")
                .doesNotContain("double", "half", "beat_one", "auto");
        assertThat(monitored.show.blackout()).isTrue();
        assertThat(monitored.show.dimmer()).isCloseTo(0.9, within(1e-9));
    }

    @Test
    void oscIsOffUntilAskedForAndThenObeysLiblo() throws Exception {
        Peers.require("oscsend");
        assertThat(monitored.show.preset().controls().oscIn()).isEmpty();
        int port = MonitoredShow.freePort();
        monitored.show.switchTo(monitored.show.preset().with("controls.osc_in", port, "--osc-in"));
        Await.until("the port", () -> monitored.said.contains("Listening for OSC control on 127.0.0.1:" + port));

        for (String message : List.of(
                "/tactus/dimer f 0",
                "/tactus/dimmer s loud",
                "/other/dimmer f 0",
                "/tactus/max_bpm i 150",
                "/tactus/snare/sensitivity f 0.7",
                "/tactus/offset_ms f nan",
                "/tactus/blackout T")) {
            new ProcessBuilder(("oscsend 127.0.0.1 " + port + " " + message).split(" "))
                    .start()
                    .waitFor();
        }
        Await.until("the last message", monitored.show::blackout);
        assertThat(monitored.show.settings().maxBpm()).isEqualTo(150);
        assertThat(monitored.show.settings().bands().get(1).sensitivity()).isEqualTo(0.7);
        assertThat(monitored.show.dimmer()).isEqualTo(1);
        assertThat(monitored.said.toString()).contains("No control \"dimer\"", "not text", "offset_ms needs a number");
    }

    @Test
    void noControlAddsOrDropsATick() {
        int[] ticksInBeat = {-1};
        List<Integer> counts = new ArrayList<>();
        monitored.show.addListener(new EngineListener() {
            @Override
            public void onTick(long frame, int tickInBeat) {
                ticksInBeat[0] += ticksInBeat[0] < 0 ? 0 : 1;
            }

            @Override
            public void onBeat(long frame, int beatInBar, int beatsPerBar, double bpm) {
                if (ticksInBeat[0] >= 0) {
                    counts.add(ticksInBeat[0]);
                }
                ticksInBeat[0] = 0;
            }

            @Override
            public void onStop(long frame) {
                ticksInBeat[0] = -1;
            }
        });
        monitored.play(8);
        Random random = new Random(5);
        for (int i = 0; i < 150; i++) {
            workAtRandom(random);
            monitored.play(random.nextDouble());
        }
        assertThat(counts).hasSizeGreaterThan(40).containsOnly(24);
    }

    @Test
    void neitherTheAudioThreadNorAPagesFramesMakeGarbage() throws IOException {
        ReadingBuffer readings = new ReadingBuffer(() -> MonitoredShow.RATE);
        PageEventWriter frames = new PageEventWriter(readings);
        OutputStream nowhere = OutputStream.nullOutputStream();
        Runnable write = () -> {
            try {
                frames.write(nowhere, null);
            } catch (IOException e) {
                throw new AssertionError(e);
            }
        };
        float[] music = new TestMusic(MonitoredShow.RATE, 2).house(120, 2);
        try (Show show = Show.open(monitored.show.preset(), MonitoredShow.RATE, 1)) {
            show.addListener(readings);
            showControls = new ShowControls(show);
            Runnable play = () -> show.process(music, 0, music.length);
            long audio = 1;
            long page = 1;
            // Java itself allocates on this thread while it loads and compiles the code. That ends; a leak would not.
            for (int round = 0; round < 20 && audio + page > 0; round++) {
                audio = 0;
                page = 0;
                Random random = new Random(7);
                for (ControlId id : showControls.targets()) {
                    showControls.work(id, OptionalDouble.of(valueFor(id, random)));
                    audio += Allocation.during(play);
                    page += Allocation.during(write);
                }
            }
            assertThat(readings.markCount()).isPositive();
            assertThat(audio).isZero();
            assertThat(page).isZero();
        }
    }

    private void work(String name, double value) {
        showControls.work(showControls.target(name), OptionalDouble.of(value));
    }

    private void workAtRandom(Random random) {
        ControlId id =
                showControls.targets().get(random.nextInt(showControls.targets().size()));
        work(id.name(), valueFor(id, random));
    }

    private static double valueFor(ControlId id, Random random) {
        ControlAction action = id.action();
        return action.kind() == ControlAction.ControlType.BUTTON ? 1 : action.valueAt(random.nextDouble());
    }
}
