package tactus.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tactus.testing.MidiLog;
import tactus.testing.MidiLog.Message;

/** What a producer asks of the plugin: the project's own beat, exact notes, and notes of their choosing. */
class ProjectIT {
    private static final int RATE = 48_000;
    private static final int LATENCY = 2400;
    private static final TrackAudio MUSIC = TrackAudio.house(RATE, 7);
    private static final String BEAT = "99 4D";
    private static final String DOWNBEAT = "99 4C";

    @TempDir
    private Path home;

    @ParameterizedTest
    @EnumSource
    void beatsFollowTheProjectThroughALoopAndAChangeOfTempoAndMetre(PluginFormat format) throws IOException {
        try (PluginHost host = new PluginHost(format, home)) {
            host.set("Beat source", 1);
            host.load(MUSIC.stereo());
            host.tell("offline 1", "activate " + RATE, "transport 1 0 0 120 4 4", "roll 0");
            host.play(96_000, 1000);
            host.tell("transport 1 0 0 120 4 4", "roll 0");
            host.play(96_000, 32_000);
            host.tell("transport 1 96000 4 180 6 8", "roll 4");
            host.play(96_000, 441);
            MidiLog midi = host.midi(0);
            assertThat(midi.times(DOWNBEAT)).containsExactly(0L, 96_000L, 192_000L, 240_000L);
            assertThat(midi.times(BEAT)).hasSize(14).contains(24_000L, 168_000L, 208_000L, 272_000L);
            assertThat(midi.count("99 24")).isGreaterThan(8);
            assertThat(midi.transport()).hasSize(format == PluginFormat.VST3 ? 0 : 1);
        }
    }

    /** The host fails unless the audio is the same, and exactly as late as the plugin says. */
    @ParameterizedTest
    @EnumSource
    void exactNotesAreRendersAsLateAsTheAudioIs(PluginFormat format) throws IOException {
        List<Message> expected = MUSIC.rendered(home, "--exact").stream()
                .filter(message -> format != PluginFormat.VST3 || !message.hex().startsWith("F"))
                .map(message -> new Message(message.time() + LATENCY, message.hex()))
                .filter(message -> message.time() < MUSIC.mono().length)
                .toList();
        try (PluginHost host = new PluginHost(format, home)) {
            assertThat(host.tell("activate " + RATE, "flush", "latency")).containsExactly("0");
            host.set("Exact notes", 1);
            assertThat(host.tell("flush", "activate " + RATE, "latency")).containsExactly("" + LATENCY);
            assertThat(host.bounce(MUSIC.stereo(), RATE, 1024).messages()).isEqualTo(expected);
        }
    }

    @Test
    void aNoteCanBeChangedOrMutedAndAFollowerStartedAfresh() throws IOException {
        try (PluginHost host = new PluginHost(home)) {
            host.tell("set 1 Beat source", "set 60 Kick note", "set 1 Beat mute", "transport 1 0 0 120 4 4", "roll 0");
            host.load(MUSIC.stereo());
            host.tell("offline 1", "activate " + RATE);
            host.play(RATE, 1000);
            host.tell("set 1 Start", "set 1 Kick mute");
            host.play(2 * RATE, 1000);
            MidiLog midi = host.midi(0);
            assertThat(midi.times("99 3C")).isNotEmpty().allMatch(frame -> frame < RATE + 1000);
            assertThat(midi.count("99 24") + midi.count(BEAT)).isZero();
            assertThat(midi.times(DOWNBEAT)).containsExactly(0L, 96_000L);
            assertThat(midi.times("FA")).containsExactly(0L, 95_952L);
        }
    }
}
