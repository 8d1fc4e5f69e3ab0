package tactus.output.lighting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tactus.engine.Band;
import tactus.output.lighting.rig.RigPlot;
import tactus.show.preset.Preset;
import tactus.show.preset.Presets;
import tactus.text.UserError;

class LightingSettingsTest {
    private static final String PARS = "[[fixture]]\nname='par'\naddress=1\ncount=4\nchannels=['dimmer','red']\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [[fixture]];name='bar';address=8;channels='red'       |  8: Fixture "bar" overlaps fixture "par 4" (x.toml:3) at channel 8
            [[trigger]];source='beat';channel=3                   |  8: A trigger overlaps fixture "par 2"
            [[fixture]];name='bar';address=511;channels=[0,0,0]   |  8: Fixture "bar" would end at channel 513
            [[fixture]];name='bar';address=513;channels='red'     |  8: address must be a whole number from 1 to 512
            [[fixture]];name='bar';address=9;channels='gren'      |  9: "gren" is not a channel that Tactus drives. Did you mean "green"?
            [[fixture]];name='bar';address=9;channels=[256]       |  9: "256" is not a channel
            [[fixture]];name='bar';address=9;file='none.json'     |  9: Cannot read none.json
            [[look]];source='kick';effect='flash';fixtures='pars' |  9: No fixture is called "pars". Did you mean "par"?
            [[look]];source='kik';effect='flash'                  |  7: source cannot be "kik". Did you mean "kick"?
            [[look]];source='kick';effect='follow'                |  8: Only a level or a passage can be followed
            [[look]];source='kick';effect='step'                  |  8: A step needs colours
            [[look]];source='kick';effect='flash';colors='blu'    |  9: "blu" is not a colour. Did you mean "blue"?
            [[look]];source='kick';effect='flash';colours='red'   |  9: Unknown key "colours" in [look]. Did you mean "colors"?
            [[look]];source='beat';every=0.3;effect='flash'       |  8: every must be whole 24ths of a beat
            [artnet];host='10.0.5'                                |  7: "10.0.5" is not a host
            [artnet];host='http://10.0.0.5'                       |  7: "http://10.0.0.5" is not a host
            [artnet];universes=[2]                                |  7: Nothing is patched in universe 2
            [sacn];first_universe=0                               |  7: first_universe must be a whole number from 1 to 63999
            [sacn];carries='fixture'                              |  7: carries cannot be "fixture". Did you mean "fixtures"?
            [lights];palette='ocaen'                              |  7: palette cannot be "ocaen". Did you mean "ocean"?
            [osc];host='desk'                                     |  7: "desk" needs a port
            [[osc.message]];source='beat';address='go'            |  8: An OSC address begins with a slash
            [[os2l.button]];source='kick level';name='a'          |  7: A level cannot be sent here
            """)
    void aMistakeIsRefusedWithItsLine(String lines, String message) {
        assertThatThrownBy(() -> Preset.parse(PARS + lines.replace(';', '\n'), "x"))
                .isInstanceOf(UserError.class)
                .hasMessageStartingWith("x.toml:" + message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"artnet", "sacn", "osc", "os2l"})
    void aHostThatCannotBeResolvedIsRefusedAtStartUnlessItIsWaitedFor(String table) {
        // A broken IPv6 address fails as an unknown name does, but asks no name server.
        Preset preset = Preset.parse("\n[" + table + "]\nhost = '[::x]:9000'", "x");

        assertThatThrownBy(() -> new OpenLights(preset, false)).hasMessageStartingWith("x.toml:3: No host is called");
        try (OpenLights lights = new OpenLights(preset, true)) {
            lights.playUntil("....", () -> !lights.problem().isEmpty());
            assertThat(lights.problem()).isEqualTo("no host has that name");
        }
    }

    @Test
    void aFlagReplacesTheFirstTablesHostAndKeepsTheRest() {
        String tables = "[[osc]]\nhost='%s'\nport=7\n[[osc.message]]\nsource='beat'\naddress='/a'\n[[osc]]\nhost='b:8'";

        assertThat(Preset.parse(tables.formatted("a"), "x")
                        .with("osc.host", List.of("c"), "--osc")
                        .lighting())
                .isEqualTo(Preset.parse("\n\n" + tables.formatted("c"), "y").lighting());
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "dmx-triggers", "club-pars", "led-strip", "eos", "grandma3", "chamsys"})
    void aPresetThatNamesNoHostOpensNothing(String name) {
        try (OpenLights lights = new OpenLights(Presets.standard().load(name), false)) {
            assertThat(lights.outputs).isEmpty();
        }
    }

    @Test
    void aDamagedPresetPlaysOrIsRefusedInALine() throws IOException {
        List<String> damage = List.of(
                "0",
                "1",
                "-1",
                "0.25",
                "512",
                "1e308",
                "nan",
                "''",
                "[]",
                "[[]]",
                "{}",
                "true",
                "[0, 0]",
                "'wave'",
                "'follow'",
                "'chase'",
                "'silence'",
                "'kick level'",
                "'beat 12'",
                "'tempo'",
                "'/'",
                "'black'");
        Random random = new Random(8);
        int played = 0;
        for (String name : List.of("club-pars", "dmx-triggers", "qlcplus", "resolume")) {
            List<String> lines = Files.readAllLines(Path.of("presets", name + ".toml"));
            for (int i = 0; i < 60; i++) {
                String[] damaged = lines.toArray(String[]::new);
                int line = random.nextInt(damaged.length);
                damaged[line] = damaged[line].replaceAll("=.*", "= " + damage.get(random.nextInt(damage.size())));
                try {
                    Preset preset = Preset.parse(String.join("\n", damaged), "x");
                    RigPlot plot = new RigPlot(preset.lighting().rig(), Band.DRUMS, ScriptedEngine.RATE);
                    new ScriptedEngine(List.of(plot.listener()), frame -> {})
                            .play("k.h.s.h.")
                            .silence(0.1);
                    played++;
                } catch (UserError e) {
                    assertThat(e).hasMessageStartingWith("x.toml:");
                }
            }
        }
        assertThat(played).isBetween(30, 220);
    }
}
