package tactus.audio.live;

import com.sun.jna.Platform;
import java.util.Optional;
import tactus.system.AudioCapture;
import tactus.system.DeviceLabel;
import tactus.system.pulse.PulseCapture;
import tactus.system.wasapi.WasapiEndpoint;

/** What the computer itself is playing, on its default output. */
final class ComputerAudio implements CaptureDevice {
    private static final int STEREO = 2;

    private final Optional<WasapiEndpoint> windowsOutput = WasapiEndpoint.defaultOutput();

    private ComputerAudio() {}

    /** Empty on a system that cannot hear it. */
    static Optional<CaptureDevice> find() {
        return Platform.isWindows() || PulseCapture.isAvailable() ? Optional.of(new ComputerAudio()) : Optional.empty();
    }

    @Override
    public DeviceLabel label() {
        return new DeviceLabel(AudioSources.COMPUTER, "what this computer is playing");
    }

    @Override
    public int channels() {
        return STEREO;
    }

    @Override
    public Optional<AudioCapture> open(StreamFormat form, int bufferFrames) {
        if (Platform.isWindows()) {
            return windowsOutput.flatMap(output -> output.open(form.sampleRate(), form.channels(), bufferFrames));
        }
        // The server would convert to any form, so there is no other to try.
        return form.equals(StreamFormat.USUAL)
                ? PulseCapture.open(form.sampleRate(), form.channels())
                : Optional.empty();
    }

    @Override
    public String refusal() {
        return Platform.isWindows()
                ? "there is no sound output, or a program has it to itself"
                : "neither PipeWire nor PulseAudio is running";
    }
}
