package tactus.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tactus.audio.file.AudioFile;
import tactus.testing.MidiLog;
import tactus.testing.MidiLog.Message;
import tactus.testing.NativeBuild;
import tactus.testing.Peers;
import tactus.testing.Program;
import tactus.testing.Wavs;

/** The plugin on a mono track of an Ardour session that is saved, reopened and exported. */
class ArdourIT {
    private static final int RATE = 48_000;
    private static final long SUPERCLOCKS_PER_FRAME = 282_240_000 / RATE;
    private static final String LIBRARIES = "/usr/lib/ardour7";
    private static final String LUA = LIBRARIES + "/luasession";
    private static final Path FLOAT_FORMAT = Path.of("/usr/share/ardour7/export/BWAV 32float Export.format");
    private static final String SLOW = "it is slow; .ci/slow runs it";

    /** The unit in which the recorder writes its numbers as samples. */
    private static final float RECORDER_SCALE = 1 << 24;

    /** The level that the recorder takes for the first sound. */
    private static final double SOUND = 0.01;

    /** Sooner than the latency of exact notes, for which Ardour starts a plugin's transport late. */
    private static final int FIRST_STROKE_FRAME = RATE / 100;

    private static final TrackAudio SONG = withoutLeadIn(TrackAudio.house(RATE, 8));
    private static final Path RELEASED = Path.of("src/test/resources/tactus/compatibility/ardour");

    @TempDir
    private Path home;

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "slow", matches = "true", disabledReason = SLOW)
    @CsvSource({"VST3, [89].*", "LV2, .*"})
    void anExportHoldsTheSameAudioAndTheMidiThatRenderGives(String format, String carried) throws IOException {
        makeSession(format);
        assertThat(export().messages()).isEqualTo(only(carried, SONG.rendered(home)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"VST3", "LV2"})
    void withExactNotesAndTheProjectAsSourceTheAudioNullsAndNotesAreOnItsStrokesAndTheGrid(String format)
            throws IOException {
        MidiLog midi = exportOnGrid(makeSession(format, "Exact notes", "Beat source"), 6, 8, 4);
        double eighth = 30.0 * RATE / TrackAudio.BPM;
        assertThat(only("99 2.*", midi.messages()))
                .hasSizeGreaterThan(40)
                .anyMatch(note -> note.time() < 2 * FIRST_STROKE_FRAME)
                .allMatch(
                        note -> Math.abs(Math.IEEEremainder(note.time() - FIRST_STROKE_FRAME, eighth)) < RATE / 1000.0);
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "slow", matches = "true", disabledReason = SLOW)
    @CsvSource({"LV2, 4, 4, 4", "LV2, 2, 2, 4", "LV2, 12, 8, 8", "VST3, 2, 2, 4", "VST3, 12, 8, 8"})
    void withTheProjectAsSourceBeatsAreOnItsGridInAnyMetre(String format, int count, int unit, int tempoUnit)
            throws IOException {
        exportOnGrid(makeSession(format, "Beat source"), count, unit, tempoUnit);
    }

    /** Saved with release 0.1.0: a tempo range of 56 to 90, and Notes automated to go off after six seconds. */
    @ParameterizedTest
    @ValueSource(strings = {"VST3", "LV2"})
    void aReleasedSessionKeepsItsSettingsAndAutomation(String format) throws IOException {
        install(format);
        run("cp", "-R", RELEASED.resolve(format.toLowerCase(Locale.ROOT)), home.resolve("session"));
        List<Message> rendered = only("9.*", SONG.rendered(home, "--bpm-range", "56-90"));
        List<Message> exported = only("9.*", export().messages());
        assertThat(exported)
                .isEqualTo(rendered.subList(0, exported.size()))
                .anyMatch(message -> message.hex().startsWith("99 4D"));
        assertThat(exported.get(exported.size() - 1).time()).isBetween(RATE * 11L / 2, RATE * 25L / 4);
    }

    /** Exports at 97 quarter notes a minute, whatever note the tempo counts, and fails unless beats are on the sample. */
    private MidiLog exportOnGrid(Path session, int count, int unit, int tempoUnit) throws IOException {
        Files.writeString(
                session,
                Files.readString(session)
                        .replace("npm=\"120\"", "npm=\"" + 97 * tempoUnit / 4 + "\"")
                        .replace("note-type=\"4\"", "note-type=\"" + tempoUnit + "\"")
                        .replace("note-value=\"4\"", "note-value=\"" + unit + "\"")
                        .replace("divisions-per-bar=\"4\"", "divisions-per-bar=\"" + count + "\""));
        MidiLog midi = export();
        assertThat(midi.times("99 4D")).isEqualTo(grid(60.0 * RATE / 97));
        assertThat(midi.times("99 4C")).isEqualTo(grid(60.0 * RATE / 97 * 4 * count / unit));
        return midi;
    }

    private void install(String format) throws IOException {
        Peers.require("ardour7-lua");
        String suffix = format.toLowerCase(Locale.ROOT);
        Path plugin = NativeBuild.install("Tactus." + suffix, home.resolve("." + suffix));
        if (format.equals("VST3")) {
            run(LIBRARIES + "/ardour-vst3-scanner", "-f", plugin);
        }
        Path scripts = Files.createDirectories(home.resolve("ardour7/scripts"));
        Files.copy(Path.of("native/test/ardour_recorder.lua"), scripts.resolve("recorder.lua"));
        Path export = Files.createDirectories(home.resolve("ardour7/export"));
        Files.copy(Path.of("native/test/ardour_export.preset"), export.resolve("floats.preset"));
        Files.copy(FLOAT_FORMAT, export.resolve("floats.format"));
    }

    private Path makeSession(String format, String... switchedOn) throws IOException {
        install(format);
        run(LUA, "native/test/ardour_session.lua", home.resolve("session"), format, String.join(",", switchedOn));
        return home.resolve("session/song.ardour");
    }

    /** Exports the song, fails unless its audio nulls against the dry track, and returns its MIDI. */
    private MidiLog export() throws IOException {
        Path session = home.resolve("session");
        putOnTrack(session.resolve("song.ardour"), SONG);
        run(LUA, "native/test/ardour_export.lua", session);
        float[] dry = SONG.mono();
        float[] export = new float[2 * dry.length];
        try (AudioFile file = AudioFile.open(session.resolve("export/song.wav"))) {
            assertThat(file.read(export, dry.length)).isEqualTo(dry.length);
        }
        assertThat(IntStream.range(0, dry.length)
                        .filter(i -> export[2 * i] != dry[i])
                        .count())
                .isZero();
        return recorded(
                export,
                IntStream.range(0, dry.length)
                        .filter(i -> Math.abs(dry[i]) > SOUND)
                        .findFirst()
                        .orElseThrow());
    }

    private static TrackAudio withoutLeadIn(TrackAudio house) {
        return new TrackAudio(
                RATE, Arrays.copyOfRange(house.mono(), RATE / 4 - FIRST_STROKE_FRAME, house.mono().length));
    }

    private static List<Message> only(String pattern, List<Message> messages) {
        return messages.stream()
                .filter(message -> message.hex().matches(pattern))
                .toList();
    }

    private static List<Long> grid(double spacingFrames) {
        return LongStream.iterate(0, i -> i + 1)
                .map(i -> Math.round(i * spacingFrames))
                .takeWhile(frame -> frame < SONG.mono().length)
                .boxed()
                .toList();
    }

    /** Ardour's scripts can neither import audio nor mark the song's end, so this writes what they would. */
    private void putOnTrack(Path session, TrackAudio song) throws IOException {
        Path wav = Wavs.write(home.resolve("song.wav"), RATE, 1, song.mono());
        long length = song.mono().length * SUPERCLOCKS_PER_FRAME;
        String source = """
                <Sources><Source name="%1$s" origin="%1$s" type="audio" channel="0" id="90001" flags=""/></Sources>
                """.formatted(wav);
        String region = """
                <Region name="song" id="90002" type="audio" start="a0" length="a%d@a0" channels="1" external="1"
                source-0="90001" master-source-0="90001" fade-in-active="0" fade-out-active="0"/></Playlist>
                """.formatted(length);
        String range = """
                <Locations><Location id="90003" name="session" start="a0" end="a%d" flags="IsSessionRange" locked="0"/>
                </Locations>
                """.formatted(length);
        String text = Files.readString(session).replace("<Sources/>", source).replace("<Locations/>", range);
        Files.writeString(session, text.replaceFirst("(<Playlist [^>]*)/>", "$1>" + region));
    }

    /** The recorder also hears what is played before the export, and the rest of its last block. */
    private static MidiLog recorded(float[] export, int firstSound) {
        MidiLog midi = new MidiLog();
        int right = 1;
        while (right + 2 < export.length) {
            int bytes = Math.round(export[right] * RECORDER_SCALE);
            if (bytes != 0) {
                right += 2;
                int frame = firstSound + Math.round(export[right] * RECORDER_SCALE);
                if (frame >= 0 && frame < export.length / 2) {
                    midi.send(frame, bytes >> 16, bytes >> 8 & 0xFF, bytes & 0xFF);
                }
            }
            right += 2;
        }
        return midi;
    }

    private void run(Object... command) {
        Map<String, String> user = new HashMap<>(PluginHost.environmentFor(home));
        user.putAll(Map.of("XDG_CONFIG_HOME", home.toString(), "XDG_CACHE_HOME", home.toString()));
        // As Ardour's launcher, but without its instruments' patch names, which take seconds to read.
        user.putAll(Map.of("LD_LIBRARY_PATH", LIBRARIES, "ARDOUR_DLL_PATH", LIBRARIES));
        user.putAll(Map.of("ARDOUR_CONFIG_PATH", "/etc/ardour7", "ARDOUR_DATA_PATH", home + "/ardour7"));
        // Ardour 7.3's AVX-512 mixing overruns buffers of some alignments, which puts stray samples in an export.
        user.put("ARDOUR_FPU_FLAGS", "0");
        try (Program program = Program.start(user, command)) {
            assertThat(program.awaitExit()).as("%s", program).isZero();
        }
    }
}
