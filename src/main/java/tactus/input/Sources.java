package tactus.input;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import tactus.audiofile.AudioFile;
import tactus.jack.JackClient;
import tactus.user.UserError;

/** Opens the source that a user named. */
public final class Sources {
    private static final Pattern AUDIO_FILE = Pattern.compile("(?i).*\\.(wave?|aif+c?|flac|og[ga]|opus|mp3|m4a|aac)");

    private Sources() {}

    /** With no name, it is JACK if a server is running, or else the system's default input. */
    public static Source open(InputSettings settings, JackClient jack, InputStream standardInput) {
        String name = settings.device();
        if (name.equals("-")) {
            String label = "standard input";
            return play(AudioFile.open(standardInput, label), label, settings.channels(), true);
        }
        if (JackClient.isNamed(name) || (name.isEmpty() && jack.connect())) {
            return new JackSource(jack, settings);
        }
        if (isFile(name)) {
            Path file = Path.of(name);
            return play(AudioFile.open(file), name, settings.channels(), !Files.isRegularFile(file));
        }
        return new DeviceSource(settings);
    }

    /** The names of the audio inputs that exist now, the default first. */
    public static List<String> deviceNames() {
        return Capture.names();
    }

    /** The built-in music, ending in silence after this long; aloud, if asked and there is a way to play it. */
    public static Source demo(double seconds, boolean aloud) {
        Format format = new Format(Format.USUAL_RATE, 1);
        Reel music = new DemoMusic(format.sampleRate(), seconds)::read;
        return new ReelSource(
                "the built-in music", aloud ? Speaker.playing(music, format) : music, format, List.of(), false);
    }

    private static Source play(AudioFile file, String name, List<Integer> channels, boolean mayBeLive) {
        if (Channels.highest(channels) > file.channels()) {
            file.close();
            throw new UserError("There is no channel " + Channels.highest(channels) + " in " + name + ": it has "
                    + file.channels() + ". Change --channels.");
        }
        Reel reel = new Reel() {
            @Override
            public int read(float[] samples, int frames) {
                return file.read(samples, frames);
            }

            @Override
            public void close() {
                file.close();
            }
        };
        return new ReelSource(name, reel, new Format(file.sampleRate(), file.channels()), channels, mayBeLive);
    }

    private static boolean isFile(String name) {
        try {
            Path path = Path.of(name);
            return AUDIO_FILE.matcher(name).matches()
                    || path.isAbsolute()
                    || (Files.exists(path) && !Files.isDirectory(path));
        } catch (InvalidPathException notAFile) {
            return false;
        }
    }
}
