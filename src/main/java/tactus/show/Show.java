package tactus.show;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tactus.engine.Connection;
import tactus.engine.Control;
import tactus.engine.EngineListener;
import tactus.engine.EngineSettings;
import tactus.engine.HostTransport;
import tactus.output.Output;
import tactus.output.OutputContext;
import tactus.output.lighting.rig.LiveRig;
import tactus.output.lighting.rig.RigPreview;
import tactus.output.midi.MidiInput;
import tactus.output.midi.MidiOutput;
import tactus.output.midi.MidiSettings;
import tactus.show.preset.Preset;
import tactus.system.Health;
import tactus.system.jack.JackClient;
import tactus.text.UserError;

/**
 * An engine with the outputs that a preset names. It opens no audio device: its host calls {@link #process}, {@link
 * #skip} and {@link #blockFrame} from its own audio thread, where they neither allocate nor wait. {@link #control} is as
 * safe there. Everything else is for any other thread.
 */
public final class Show implements AutoCloseable {
    private final JackClient jack;
    private final boolean quiet;
    private final EngineConnections connections;
    private final OpenOutputs openOutputs;
    private final LiveRig lights = new LiveRig();
    private final Map<Class<?>, Object> common = new ConcurrentHashMap<>(Map.of(LiveRig.class, lights));

    private volatile TimedEngine timed;
    private volatile Preset preset;
    private volatile Supplier<DeviceStatus> input = () -> new DeviceStatus("Host", Health.OK);
    private volatile MidiInput.MessageListener midiListener = (status, data1, data2) -> {};
    private volatile @Nullable MidiInput midiInput;
    private String midiInputPort = "";
    private UnaryOperator<MidiSettings> midiOverride = UnaryOperator.identity();
    private boolean closed;

    private Show(Preset preset, int sampleRate, int channels, JackClient jack, boolean quiet) {
        this.preset = preset;
        this.quiet = quiet;
        this.jack = jack;
        timed = new TimedEngine(sampleRate, channels, preset.engine());
        preset.detector().install(timed.engine, sampleRate, channels);
        connections = new EngineConnections(timed.engine);
        connections.setTrimSeconds(preset.offsetSeconds());
        lights.auto().setControls(preset.autoControls());
        connections.add(lights.auto(), 0);
        openOutputs = new OpenOutputs(connections);
    }

    /** Opens a show that refuses no missing device: it waits for it, and says so in {@link #outputs}. */
    public static Show open(Preset preset, int sampleRate, int channels) {
        return open(preset, sampleRate, channels, new JackClient(), true);
    }

    /** Opens a show that opens no output, whatever its presets name: for an offline bounce. */
    public static Show openQuiet(Preset preset, int sampleRate, int channels) {
        return new Show(preset, sampleRate, channels, new JackClient(), true);
    }

    /**
     * Opens a show for the command line.
     *
     * @param jack the client that MIDI ports share with the host's input; the show closes it
     * @param waits whether a missing device is waited for, rather than being a {@link UserError}
     */
    public static Show open(Preset preset, int sampleRate, int channels, JackClient jack, boolean waits) {
        Show show = new Show(preset, sampleRate, channels, jack, false);
        try {
            show.follow(show.preset, waits);
        } catch (RuntimeException e) {
            show.close();
            throw e;
        }
        return show;
    }

    /** Audio thread: takes a block as it arrives, interleaved from {@code samples[offset]}. */
    public void process(float[] samples, int offset, int frames) {
        process(samples, offset, frames, null);
    }

    /** Audio thread: the same, with the beat from a host's transport unless that is null. */
    public void process(float[] samples, int offset, int frames, @Nullable HostTransport host) {
        timed.process(samples, offset, frames, host);
    }

    /** Any thread: see {@link tactus.engine.Engine#setExact}. It lasts until a {@link #restart}. */
    public void setExact(boolean exact) {
        timed.engine.setExact(exact);
    }

    /** Audio thread: says that frames were lost before the next block. */
    public void skip(long frames) {
        timed.skip(frames);
    }

    /** Inside a listener: the frame at which the block being processed begins. */
    public long blockFrame() {
        return timed.timeline.blockFrame();
    }

    /**
     * Says that the audio has stopped. Until the next {@link #process}, a thread of the show's own feeds it silence and
     * calls its listeners, so that notes end, the transport stops and the lights idle.
     */
    public void standBy() {
        timed.standBy();
    }

    /** Starts afresh for audio of another form; none may be processed meanwhile. Listeners' frames go on rising. */
    public synchronized void restart(int sampleRate, int channels) {
        TimedEngine next = new TimedEngine(sampleRate, channels, settings());
        preset.detector().install(next.engine, sampleRate, channels);
        timed.close();
        preset.lighting().announce(lights, preset.engine().bands());
        openOutputs.closeAll();
        next.engine.skip(timed.engine.position());
        connections.moveTo(next.engine);
        timed = next;
        follow(preset, true);
    }

    public int sampleRate() {
        return timed.timeline.sampleRate();
    }

    public int channels() {
        return timed.channels;
    }

    /** The preset in force. */
    public Preset preset() {
        return preset;
    }

    /**
     * Changes preset without stopping the clock. Outputs whose settings are the same stay open. If the new preset is
     * refused, with a {@link UserError}, the old one stays in force.
     */
    public void switchTo(Preset next) {
        switchTo(next, next.engine());
    }

    /** As {@link #switchTo(Preset)}, with the engine set otherwise than in the preset. The bands must be the preset's. */
    public synchronized void switchTo(Preset next, EngineSettings settings) {
        try {
            follow(next, true);
        } catch (UserError refused) {
            follow(preset, true);
            throw refused;
        }
        timed.engine.apply(settings);
        if (!next.detector().equals(preset.detector())) {
            next.detector().install(timed.engine, sampleRate(), channels());
        }
        if (next.offsetSeconds() != preset.offsetSeconds()) {
            setOffsetSeconds(next.offsetSeconds());
        }
        if (!next.autoControls().equals(preset.autoControls())) {
            lights.auto().setControls(next.autoControls());
        }
        preset = next;
    }

    /** The engine's settings: the preset's, until {@link #apply} changes them. */
    public EngineSettings settings() {
        return timed.engine.settings();
    }

    /** Changes how the engine listens. The bands must keep their names and order; for new ones, switch preset. */
    public void apply(EngineSettings settings) {
        timed.engine.apply(settings);
    }

    /** As {@link #apply}, from the settings in force, with no switch of preset in between. */
    public synchronized void change(UnaryOperator<EngineSettings> change) {
        apply(change.apply(settings()));
    }

    /** Any thread: passes on a performer's correction. False if too many are waiting. */
    public boolean control(Control control) {
        return timed.engine.control(control);
    }

    /** Adds a listener, to be called on the audio thread. The show's offset is added to any set on the connection. */
    public Connection addListener(EngineListener listener) {
        return addListener(listener, 0);
    }

    /** Adds a listener that has an offset of its own from the first frame. */
    public Connection addListener(EngineListener listener, double offsetSeconds) {
        return connections.add(listener, offsetSeconds);
    }

    /** Sets who hears the preset's MIDI input port. */
    public void onMidiIn(MidiInput.MessageListener listener) {
        midiListener = listener;
    }

    /** How the audio input is doing. */
    public DeviceStatus input() {
        return input.get();
    }

    /** Lets the host answer {@link #input}. */
    public void describeInput(Supplier<DeviceStatus> status) {
        input = status;
    }

    /** How each output is doing, and the MIDI input if there is one. */
    public List<DeviceStatus> outputs() {
        List<DeviceStatus> all = new ArrayList<>();
        openOutputs.outputs().stream()
                .filter(output -> !(output instanceof RigPreview))
                .forEach(output -> all.add(new DeviceStatus(output.name(), output.health())));
        midiInput().ifPresent(all::add);
        return all;
    }

    /** The open outputs of one kind, to ask them what only that kind knows. */
    public <T> List<T> outputs(Class<T> kind) {
        return openOutputs.outputs().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    /** The open outputs that one of the preset's tables names. */
    public List<Output> outputs(OutputId id) {
        return openOutputs.outputs(id);
    }

    /** Plays those outputs one bar at 120 BPM in place of the music, if audio or silence is coming. Others carry on. */
    public void test(OutputId id) {
        openOutputs.test(id);
    }

    /** How the MIDI input is doing, if there is one. */
    public Optional<DeviceStatus> midiInput() {
        return Optional.ofNullable(midiInput).map(port -> new DeviceStatus(port.name(), port.health()));
    }

    /** The JACK client that its ports share. */
    public JackClient jack() {
        return jack;
    }

    /** The master dimmer, from 0 to 1. */
    public double dimmer() {
        return openOutputs.dimmer();
    }

    public void setDimmer(double level) {
        openOutputs.setDimmer(within(level, 0, 1));
    }

    public boolean blackout() {
        return openOutputs.blackout();
    }

    public void setBlackout(boolean dark) {
        openOutputs.setBlackout(dark);
    }

    /** The automatic show and the other controls of the rig, which outlast a switch of preset. */
    public LiveRig lights() {
        return lights;
    }

    /** Releases every note and trigger. The clock runs on. */
    public void panic() {
        lights.holdStrobe(false, System.nanoTime());
        openOutputs.outputs().forEach(Output::panic);
    }

    /** The latency offset that is added to every output's own; negative is early. */
    public double offsetSeconds() {
        return connections.trimSeconds();
    }

    public void setOffsetSeconds(double seconds) {
        connections.setTrimSeconds(within(seconds, -Connection.MAX_OFFSET_SECONDS, Connection.MAX_OFFSET_SECONDS));
    }

    /** Lays a host's own switches and notes over whatever a preset says for the show's own MIDI port. */
    public synchronized void overrideMidi(UnaryOperator<MidiSettings> override) {
        midiOverride = override;
        follow(preset, true);
    }

    /** Leaves every far end at rest: notes off, Stop, a dark frame. */
    @Override
    public synchronized void close() {
        closed = true;
        lights.settle();
        timed.close();
        openOutputs.closeAll();
        followMidiInput("", true);
        jack.close();
    }

    private synchronized void follow(Preset next, boolean waits) {
        if (quiet || closed) {
            return;
        }
        OutputContext context = new OutputContext(timed.timeline, next.engine().bands(), waits, common);
        next.lighting().announce(lights, context.bands());
        openOutputs.follow(OutputPlans.plans(next, jack), context);
        lights.settle();
        for (int place = 0; place < next.midiOutputs().size(); place++) {
            for (Output output : outputs(new OutputId("midi", place))) {
                ((MidiOutput) output)
                        .apply(midiOverride.apply(next.midiOutputs().get(place)), context.bands());
            }
        }
        openOutputs.refreshOffsets();
        followMidiInput(next.controls().midiIn(), waits);
    }

    private void followMidiInput(String port, boolean waits) {
        if (port.equals(midiInputPort)) {
            return;
        }
        MidiInput old = midiInput;
        midiInput = null;
        midiInputPort = port;
        if (old != null) {
            old.close();
        }
        if (!port.isEmpty()) {
            midiInput = MidiInput.open(
                    port, jack, waits, (status, data1, data2) -> midiListener.onMessage(status, data1, data2));
        }
    }

    private static double within(double value, double min, double max) {
        return Double.isNaN(value) ? 0 : Math.max(min, Math.min(max, value));
    }
}
