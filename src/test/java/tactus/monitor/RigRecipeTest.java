package tactus.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tactus.output.Output;
import tactus.output.lighting.OpenLights;
import tactus.output.lighting.UdpReceiver;
import tactus.show.OutputId;
import tactus.show.Show;
import tactus.show.preset.Preset;
import tactus.testing.Await;

class RigRecipeTest {
    private static final OutputId FIRST = new OutputId("sacn", 0);
    private static final int HEADER = 126;
    private static final Preset NOTHING = Preset.parse("", "mine");

    @ParameterizedTest
    @CsvSource({"SACN, SACN_PULSES, 16, 506", "SACN_PULSES, SACN, 506, 16"})
    void lightsAndAConsoleEachGetTheirOwnChannelsAndNeitherDisturbsTheOther(
            OutputRecipe first, OutputRecipe second, int firstChannels, int secondChannels) throws IOException {
        try (UdpReceiver one = new UdpReceiver();
                UdpReceiver other = new UdpReceiver();
                Show show = Show.open(add(NOTHING, first, one), MonitoredShow.RATE, 1)) {
            List<Output> before = show.outputs(FIRST);

            show.switchTo(add(show.preset(), second, other));

            assertThat(show.outputs(FIRST)).isEqualTo(before).hasSize(1);
            awaitChannels(one, firstChannels);
            awaitChannels(other, secondChannels);
            assertThat(OutputRecipe.of(show.preset().document(), FIRST)).isEqualTo(first);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            version = 1                                              | ARTNET
            version = 1                                              | ARTNET_PULSES
            trigger = [{source='beat', channel=300}]                 | DDP
            fixture = [{name='par', address=1, channels=['dimmer']}] | SACN_PULSES
            """)
    void anOutputThatWasWrittenByHandIsNotDisturbedEither(String rig, OutputRecipe added) throws IOException {
        try (UdpReceiver one = new UdpReceiver();
                UdpReceiver other = new UdpReceiver();
                Show show = Show.open(
                        Preset.parse(rig + "\n[sacn]\nhost = '" + one.host() + "'", "mine"), MonitoredShow.RATE, 1)) {
            List<Output> before = show.outputs(FIRST);

            show.switchTo(add(show.preset(), added, other));

            assertThat(show.outputs(FIRST)).isEqualTo(before).hasSize(1);
            assertThat(show.outputs()).hasSize(2);
        }
    }

    @Test
    void twoOutputsToTheSameUniverseSendTheSameChannels() throws IOException {
        try (UdpReceiver node = new UdpReceiver();
                Show show = Show.open(
                        add(add(NOTHING, OutputRecipe.SACN, node), OutputRecipe.SACN_PULSES, node),
                        MonitoredShow.RATE,
                        1)) {
            Await.until("frames from both", () -> node.packets.size() > 6);
            assertThat(node.packets).allMatch(packet -> packet.length == HEADER + 506);
        }
    }

    @Test
    void lightsWhoseLastFixtureIsRemovedGetNoPulsesInItsPlace() throws IOException {
        try (UdpReceiver node = new UdpReceiver()) {
            Preset bare =
                    add(NOTHING, OutputRecipe.SACN, node).edited(document -> document.without(List.of("fixture")));
            try (OpenLights lights = new OpenLights(bare, true)) {
                lights.playUntil("k.s.", () -> lights.script.seconds() > 1 && !node.packets.isEmpty());
            }
            assertThat(node.packets).allMatch(packet -> packet.length == HEADER + 1 && packet[HEADER] == 0);
        }
    }

    private static Preset add(Preset preset, OutputRecipe recipe, UdpReceiver receiver) {
        return preset.edited(document -> recipe.addTo(document, Map.of("host", receiver.host())));
    }

    private static void awaitChannels(UdpReceiver node, int count) {
        Await.until(count + " channels", () -> node.endsWith(packet -> packet.length == HEADER + count));
    }
}
