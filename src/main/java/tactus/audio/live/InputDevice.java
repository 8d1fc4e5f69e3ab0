package tactus.audio.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.TargetDataLine;
import tactus.engine.Engine;
import tactus.system.AudioCapture;
import tactus.system.DeviceLabel;
import tactus.system.DeviceNames;
import tactus.system.JavaSoundLists;
import tactus.system.alsa.AlsaCapture;
import tactus.system.wasapi.WasapiEndpoint;

/** One of the system's audio inputs, as it was when it was listed. Any thread, while it has no audio to deliver. */
final class InputDevice implements CaptureDevice {
    /** Java Sound ends the name with ALSA's own, as in {@code USB [plughw:1,0]}. */
    private static final Pattern ALSA_NAME = Pattern.compile(".* \\[(default|plughw:[\\d,]+)]");

    /** A device that is open does not say how many channels it has, so what it said before is kept. */
    private static final Map<String, Integer> CHANNELS = new ConcurrentHashMap<>();

    private final Mixer mixer;

    /** The same input as Windows has it, if that has more than the two channels that Java Sound would give. */
    private final Optional<WasapiEndpoint> wide;

    private InputDevice(Mixer mixer, List<WasapiEndpoint> endpoints) {
        wide = endpoints.stream()
                .filter(endpoint -> endpoint.channels() > 2
                        && plain(endpoint.name())
                                .equals(plain(mixer.getMixerInfo().getName())))
                .findFirst();
        this.mixer = mixer;
    }

    /** Those that exist now, the system's default first. */
    static synchronized List<CaptureDevice> all() {
        JavaSoundLists.AUDIO.forget();
        List<CaptureDevice> inputs = new ArrayList<>();
        List<WasapiEndpoint> endpoints = WasapiEndpoint.inputs();
        for (Mixer.Info info : AudioSystem.getMixerInfo()) {
            of(info, endpoints).filter(InputDevice::records).ifPresent(inputs::add);
        }
        inputs.forEach(CaptureDevice::channels);
        return inputs;
    }

    /** The input of this name; with an empty name, the system's default. */
    static Optional<CaptureDevice> find(String name) {
        if (name.equalsIgnoreCase(AudioSources.COMPUTER)) {
            return ComputerAudio.find();
        }
        return name.isEmpty() ? all().stream().findFirst() : DeviceNames.find(name, all(), CaptureDevice::label);
    }

    @Override
    public DeviceLabel label() {
        return DeviceLabel.of(
                mixer.getMixerInfo().getName(), mixer.getMixerInfo().getDescription());
    }

    @Override
    public int channels() {
        int most = Stream.of(mixer.getTargetLineInfo())
                .flatMap(line -> line instanceof DataLine.Info data ? Stream.of(data.getFormats()) : Stream.empty())
                .mapToInt(format ->
                        format.getChannels() == AudioSystem.NOT_SPECIFIED ? Engine.MAX_CHANNELS : format.getChannels())
                .reduce(wide.map(WasapiEndpoint::channels).orElse(0), Math::max);
        return CHANNELS.merge(mixer.getMixerInfo().getName(), Math.min(most, Engine.MAX_CHANNELS), Math::max);
    }

    @Override
    public Optional<AudioCapture> open(StreamFormat form, int bufferFrames) {
        if (wide.isPresent() && form.channels() > 2) {
            return wide.get().open(form.sampleRate(), form.channels(), bufferFrames);
        }
        AudioFormat format = new AudioFormat(form.sampleRate(), Short.SIZE, form.channels(), true, false);
        DataLine.Info wanted = new DataLine.Info(TargetDataLine.class, format);
        // Asked even of ALSA, which would fill the channels that a card lacks with silence.
        if (!mixer.isLineSupported(wanted)) {
            return Optional.empty();
        }
        Optional<String> alsaName = alsaName();
        if (alsaName.isPresent()) {
            return AlsaCapture.open(alsaName.get(), form.sampleRate(), form.channels(), bufferFrames);
        }
        try {
            TargetDataLine line = (TargetDataLine) mixer.getLine(wanted);
            line.open(format, bufferFrames * format.getFrameSize());
            return Optional.of(new JavaSoundCapture(line));
        } catch (LineUnavailableException | IllegalArgumentException | SecurityException refused) {
            return Optional.empty();
        }
    }

    /** Java Sound learns what a card can do by opening it, so a busy one seems to have no input. */
    private boolean records() {
        return mixer.isLineSupported(new Line.Info(TargetDataLine.class))
                || alsaName().filter(AlsaCapture::isBusy).isPresent();
    }

    private Optional<String> alsaName() {
        Matcher name = ALSA_NAME.matcher(mixer.getMixerInfo().getName());
        return name.matches() && AlsaCapture.isAvailable() ? Optional.of(name.group(1)) : Optional.empty();
    }

    /** Java Sound gets a name from Windows in the system's old encoding, which may spoil all but ASCII. */
    private static String plain(String name) {
        return name.replaceAll("[^A-Za-z0-9]", "");
    }

    private static Optional<InputDevice> of(Mixer.Info info, List<WasapiEndpoint> endpoints) {
        try {
            return Optional.of(new InputDevice(AudioSystem.getMixer(info), endpoints));
        } catch (IllegalArgumentException unplugged) {
            return Optional.empty();
        }
    }
}
