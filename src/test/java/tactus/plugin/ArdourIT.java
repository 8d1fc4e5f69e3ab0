package tactus.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tactus.testing.Await;
import tactus.testing.JackServer;
import tactus.testing.MidiLog;
import tactus.testing.MidiLog.Message;
import tactus.testing.NativeBuild;
import tactus.testing.Peers;
import tactus.testing.Program;
import tactus.testing.Wavs;

/** The plugin on a mono track of a saved and reopened Ardour session, which freewheels as it does to export. */
class ArdourIT {
    private static final int RATE = 48_000;
    private static final long SUPERCLOCKS_PER_FRAME = 282_240_000 / RATE;
    private static final Path SCRIPT = Path.of("native/test/ardour.lua");
    private static final String LIBRARIES = "/usr/lib/ardour7";

    @TempDir
    private Path home;

    @ParameterizedTest
    @CsvSource({"VST3, vst3", "LV2, lv2"})
    void aTrackGivesTheNotesThatRenderGives(String format, String suffix) throws IOException {
        Peers.require("ardour7-lua", "jack_midi_dump", "jack_freewheel", "stdbuf");
        Path plugin = NativeBuild.install("Tactus." + suffix, home.resolve("." + suffix));
        Song song = Song.house(RATE, 12);
        List<Message> expected = notesFromTheFirst(song.rendered(home));
        Path session = home.resolve("session");
        try (JackServer jack = new JackServer().start(RATE)) {
            Program dump = jack.run("stdbuf", "-oL", "jack_midi_dump", "-a");
            Map<String, String> user = new HashMap<>(ClapHost.environmentFor(home));
            user.putAll(jack.environment());
            if (format.equals("VST3")) {
                succeed(user, "env", "LD_LIBRARY_PATH=" + LIBRARIES, LIBRARIES + "/ardour-vst3-scanner", "-f", plugin);
            }
            succeed(user, "ardour7-lua", SCRIPT, "create", session, format);
            putOnTrack(session.resolve("song.ardour"), song);
            try (Program ardour = Program.start(user, "ardour7-lua", SCRIPT, "play", session)) {
                ardour.awaitLine("^ready$");
                succeed(user, "jack_freewheel", "y");
                ardour.type("\n");
                Await.until(
                        () -> "the notes from " + ardour + dump,
                        () -> heard(dump).size() >= expected.size());
                succeed(user, "jack_freewheel", "n");
                ardour.input().close();
                assertThat(ardour.awaitExit()).as("%s", ardour).isZero();
            }
            assertThat(heard(dump)).isEqualTo(expected);
        }
    }

    /** Ardour's scripts cannot import audio, so this writes what an import would. */
    private void putOnTrack(Path session, Song song) throws IOException {
        Path wav = Wavs.write(home.resolve("song.wav"), RATE, 1, song.mono());
        String source = """
                <Sources><Source name="%1$s" origin="%1$s" type="audio" channel="0" id="90001" flags=""/></Sources>\
                """.formatted(wav);
        String region = """
                <Region name="song" id="90002" type="audio" start="a0" length="a%d@a0" channels="1" external="1" \
                source-0="90001" master-source-0="90001" fade-in-active="0" fade-out-active="0"/></Playlist>\
                """.formatted(song.mono().length * SUPERCLOCKS_PER_FRAME);
        Files.writeString(
                session,
                Files.readString(session)
                        .replace("<Sources/>", source)
                        .replaceFirst("(<Playlist [^>]*)/>", "$1>" + region));
    }

    private static List<Message> heard(Program dump) {
        return notesFromTheFirst(MidiLog.ofDump(dump.lines()).messages());
    }

    /** The notes' starts and ends, timed from the first, since JACK's count began before the transport rolled. */
    private static List<Message> notesFromTheFirst(List<Message> messages) {
        List<Message> notes = messages.stream()
                .filter(message -> message.hex().matches("[89].*"))
                .toList();
        return notes.stream()
                .map(note -> new Message(note.time() - notes.get(0).time(), note.hex()))
                .toList();
    }

    private static void succeed(Map<String, String> environment, Object... command) {
        try (Program program = Program.start(environment, command)) {
            assertThat(program.awaitExit()).as("%s", program).isZero();
        }
    }
}
