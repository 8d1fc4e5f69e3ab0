package tactus.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tactus.audio.live.AudioSources;
import tactus.engine.Engine;
import tactus.output.lighting.dmx.DmxRoutes;
import tactus.output.lighting.os2l.Os2lRoute;
import tactus.output.midi.OwnMidiDevice;
import tactus.output.midi.SystemPorts;
import tactus.system.DeviceLabel;
import tactus.system.VirtualMidi;
import tactus.system.jack.JackClient;
import tactus.system.jack.JackPort;
import tactus.text.UserError;

/** What there is to choose from just now. It is sent as JSON under these names; see answers.d.ts. */
record DeviceLists(
        List<DeviceChoice> inputs,
        List<DeviceChoice> midiOuts,
        List<DeviceChoice> midiIns,
        List<DeviceChoice> widgets,
        String midiAdvice) {
    /** A line of {@code tactus devices}: what to write, and then words about it. */
    private static final Pattern LINE = Pattern.compile("(\\S+) \\((.*)\\)(?:, (.*))?");

    /** Java Sound's descriptions on Windows. */
    private static final String SAYS_NOTHING = "^(DirectSound Capture|No details available|External MIDI Port)$";

    /** Windows lists its own synthesizer first, and it is never what was meant. */
    private static final String WINDOWS_SYNTHESIZER = "Microsoft (MIDI Mapper|GS Wavetable Synth)";

    /** One device: what a preset calls it, what a person does, and for an input its channels. */
    record DeviceChoice(String value, String label, String detail, int channels) {
        DeviceChoice(String value, String label, String detail) {
            this(value, label, detail, 0);
        }

        static DeviceChoice of(DeviceLabel device, int channels) {
            // On Linux only the description has what is written on the box.
            boolean coded =
                    device.name().contains("hw:") && !device.description().isEmpty();
            return coded
                    ? new DeviceChoice(device.name(), device.description(), device.name(), channels)
                    : new DeviceChoice(
                            device.name(),
                            device.name(),
                            device.description().replaceFirst(SAYS_NOTHING, ""),
                            channels);
        }

        static DeviceChoice ofLine(String line) {
            Matcher parts = LINE.matcher(line);
            if (!parts.matches()) {
                return new DeviceChoice(line, line, "");
            }
            return new DeviceChoice(
                    parts.group(1),
                    parts.group(2),
                    parts.group(1) + (parts.group(3) == null ? "" : ", " + parts.group(3)));
        }
    }

    /** Asks the system, and no network. */
    static DeviceLists find(JackClient jack, boolean withInputs) {
        boolean onJack = jack.connect();
        return new DeviceLists(
                withInputs ? inputs(jack) : List.of(),
                ports(SystemPorts.OUTPUTS, jack, JackPort.PortType.MIDI_OUT),
                ports(SystemPorts.INPUTS, jack, JackPort.PortType.MIDI_IN),
                serialPorts(),
                onJack ? "" : OwnMidiDevice.advice());
    }

    /** Asks the local networks, which takes some seconds. */
    static List<DeviceChoice> search(String table) {
        List<String> lines =
                switch (table) {
                    case "artnet" -> DmxRoutes.findArtNetNodes();
                    case "os2l" -> Os2lRoute.findServers();
                    default -> throw new UserError("Only Art-Net nodes and OS2L programs can be searched for.");
                };
        return lines.stream().map(DeviceChoice::ofLine).toList();
    }

    static List<DeviceChoice> serialPorts() {
        return DmxRoutes.serialPorts().stream().map(DeviceChoice::ofLine).toList();
    }

    static List<DeviceChoice> inputs(JackClient jack) {
        List<DeviceChoice> inputs = new ArrayList<>();
        inputs.add(
                new DeviceChoice("", "The default input", "The microphone or line input that this computer is set to"));
        AudioSources.channelCounts()
                .forEach((device, channels) -> inputs.add(
                        device.name().equals(AudioSources.COMPUTER)
                                ? new DeviceChoice(
                                        device.name(),
                                        "What this computer is playing",
                                        "A DJ program, a player or a browser")
                                : DeviceChoice.of(device, channels)));
        if (jack.connect()) {
            inputs.add(new DeviceChoice(
                    JackClient.DEVICE_NAME,
                    "JACK",
                    "Choose channels, or connect tactus:in_1 and in_2 yourself",
                    Math.min(Engine.MAX_CHANNELS, jack.capturePorts().size())));
        }
        inputs.add(new DeviceChoice(
                AudioSources.DEMO, "Demo music", "Built in, and played aloud: try everything with no cable"));
        return inputs;
    }

    private static List<DeviceChoice> ports(SystemPorts system, JackClient jack, JackPort.PortType own) {
        List<DeviceChoice> ports = new ArrayList<>();
        if (OwnMidiDevice.get().isPresent()) {
            ports.add(
                    new DeviceChoice(VirtualMidi.NAME, "A program on this computer", "Choose the port “Tactus” there"));
        }
        system.labels().stream()
                .filter(port -> !port.name().matches(WINDOWS_SYNTHESIZER))
                .forEach(port -> ports.add(DeviceChoice.of(port, 0)));
        if (jack.connect()) {
            jack.midiPeers(own)
                    .forEach(peer -> ports.add(new DeviceChoice(JackClient.nameOf(peer), peer, "Through JACK")));
            ports.add(new DeviceChoice(JackClient.DEVICE_NAME, "JACK", "A port for you to connect"));
        }
        return ports;
    }
}
