package tactus.show;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tactus.engine.Connection;
import tactus.engine.Control;
import tactus.engine.EngineListener;
import tactus.engine.EngineSettings;
import tactus.jack.JackClient;
import tactus.lighting.rig.RigPreview;
import tactus.midi.MidiInput;
import tactus.midi.MidiOutput;
import tactus.output.Health;
import tactus.output.Output;
import tactus.output.OutputContext;
import tactus.preset.Preset;
import tactus.user.UserError;

/**
 * An engine with the outputs that a preset names. It opens no audio device: its host calls {@link #process}, {@link
 * #skip} and {@link #blockFrame} from its own audio thread, where they neither allocate nor wait. {@link #control} is as
 * safe there. Everything else is for any other thread.
 */
public final class Show implements AutoCloseable {
    private final JackClient jack;
    private final Links links;
    private final Rack rack;

    private volatile Deck deck;
    private volatile Preset preset;
    private volatile Supplier<Status> input = () -> new Status("Host", Health.OK);
    private volatile MidiInput.Listener midiListener = (status, data1, data2) -> {};
    private volatile @Nullable MidiInput midiInput;
    private String midiInputPort = "";
    private boolean notesOff;
    private boolean clockOff;
    private boolean quiet;
    private boolean closed;

    private Show(Preset preset, int sampleRate, int channels, JackClient jack) {
        this.preset = preset;
        this.jack = jack;
        deck = new Deck(sampleRate, channels, preset.engine());
        preset.detector().install(deck.engine, sampleRate, channels);
        links = new Links(deck.engine);
        links.setTrimSeconds(preset.offsetSeconds());
        rack = new Rack(links);
    }

    /** Opens a show that refuses no missing device: it waits for it, and says so in {@link #outputs}. */
    public static Show open(Preset preset, int sampleRate, int channels) {
        return open(preset, sampleRate, channels, new JackClient(), true);
    }

    /** Opens a show that opens no output, whatever its presets name: for an offline bounce. */
    public static Show openQuiet(Preset preset, int sampleRate, int channels) {
        Show show = new Show(preset, sampleRate, channels, new JackClient());
        show.quiet = true;
        return show;
    }

    /**
     * Opens a show for the command line.
     *
     * @param jack the client that MIDI ports share with the host's input; the show closes it
     * @param waits whether a missing device is waited for, rather than being a {@link UserError}
     */
    public static Show open(Preset preset, int sampleRate, int channels, JackClient jack, boolean waits) {
        Show show = new Show(preset, sampleRate, channels, jack);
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
        deck.process(samples, offset, frames);
    }

    /** Audio thread: says that frames were lost before the next block. */
    public void skip(long frames) {
        deck.skip(frames);
    }

    /** Inside a listener: the frame at which the block being processed begins. */
    public long blockFrame() {
        return deck.timeline.blockFrame();
    }

    /**
     * Says that the audio has stopped. Until the next {@link #process}, a thread of the show's own feeds it silence and
     * calls its listeners, so that notes end, the transport stops and the lights idle.
     */
    public void standBy() {
        deck.standBy();
    }

    /** Starts afresh for audio of another form; none may be processed meanwhile. Listeners' frames go on rising. */
    public synchronized void restart(int sampleRate, int channels) {
        Deck next = new Deck(sampleRate, channels, settings());
        preset.detector().install(next.engine, sampleRate, channels);
        deck.close();
        rack.closeAll();
        next.engine.skip(deck.engine.position());
        links.moveTo(next.engine);
        deck = next;
        follow(preset, true);
    }

    public int sampleRate() {
        return deck.timeline.sampleRate();
    }

    public int channels() {
        return deck.channels;
    }

    /** The preset in force. */
    public Preset preset() {
        return preset;
    }

    /**
     * Changes preset without stopping the clock. Outputs whose settings are the same stay open. If the new preset is
     * refused, with a {@link UserError}, the old one stays in force.
     */
    public synchronized void switchTo(Preset next) {
        try {
            follow(next, true);
        } catch (UserError refused) {
            follow(preset, true);
            throw refused;
        }
        deck.engine.apply(next.engine());
        if (!next.detector().equals(preset.detector())) {
            next.detector().install(deck.engine, sampleRate(), channels());
        }
        if (next.offsetSeconds() != preset.offsetSeconds()) {
            setOffsetSeconds(next.offsetSeconds());
        }
        preset = next;
    }

    /** The engine's settings: the preset's, until {@link #apply} changes them. */
    public EngineSettings settings() {
        return deck.engine.settings();
    }

    /** Changes how the engine listens. The bands must keep their names and order; for new ones, switch preset. */
    public void apply(EngineSettings settings) {
        deck.engine.apply(settings);
    }

    /** As {@link #apply}, from the settings in force, with no switch of preset in between. */
    public synchronized void change(UnaryOperator<EngineSettings> change) {
        apply(change.apply(settings()));
    }

    /** Any thread: passes on a performer's correction. False if too many are waiting. */
    public boolean control(Control control) {
        return deck.engine.control(control);
    }

    /** Adds a listener, to be called on the audio thread. The show's offset is added to any set on the connection. */
    public Connection addListener(EngineListener listener) {
        return addListener(listener, 0);
    }

    /** Adds a listener that has an offset of its own from the first frame. */
    public Connection addListener(EngineListener listener, double offsetSeconds) {
        return links.add(listener, offsetSeconds);
    }

    /** Sets who hears the preset's MIDI input port. */
    public void onMidiIn(MidiInput.Listener listener) {
        midiListener = listener;
    }

    /** How the audio input is doing. */
    public Status input() {
        return input.get();
    }

    /** Lets the host answer {@link #input}. */
    public void describeInput(Supplier<Status> status) {
        input = status;
    }

    /** How each output is doing, and the MIDI input if there is one. */
    public List<Status> outputs() {
        List<Status> all = new ArrayList<>();
        rack.outputs().stream()
                .filter(output -> !(output instanceof RigPreview))
                .forEach(output -> all.add(new Status(output.name(), output.health())));
        MidiInput controls = midiInput;
        if (controls != null) {
            all.add(new Status(controls.name(), controls.health()));
        }
        return all;
    }

    /** The open outputs of one kind, to ask them what only that kind knows. */
    public <T> List<T> outputs(Class<T> kind) {
        return rack.outputs().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The master dimmer, from 0 to 1. */
    public double dimmer() {
        return rack.dimmer();
    }

    public void setDimmer(double level) {
        rack.setDimmer(within(level, 0, 1));
    }

    public boolean blackout() {
        return rack.blackout();
    }

    public void setBlackout(boolean dark) {
        rack.setBlackout(dark);
    }

    /** Releases every note and trigger. The clock runs on. */
    public void panic() {
        rack.outputs().forEach(Output::panic);
    }

    /** The latency offset that is added to every output's own; negative is early. */
    public double offsetSeconds() {
        return links.trimSeconds();
    }

    public void setOffsetSeconds(double seconds) {
        links.setTrimSeconds(within(seconds, -Connection.MAX_OFFSET_SECONDS, Connection.MAX_OFFSET_SECONDS));
    }

    /** Switches the show's own MIDI port's notes or clock off, whatever the preset says, or back on. */
    public synchronized void muteMidi(boolean notes, boolean clock) {
        notesOff = notes;
        clockOff = clock;
        follow(preset, true);
    }

    /** Closes every output, as for an offline bounce, or opens them again. Added listeners hear on. */
    public synchronized void setQuiet(boolean quiet) {
        this.quiet = quiet;
        follow(preset, true);
    }

    /** Leaves every far end at rest: notes off, Stop, a dark frame. */
    @Override
    public synchronized void close() {
        closed = true;
        deck.close();
        rack.closeAll();
        followMidiInput("", true);
        jack.close();
    }

    private synchronized void follow(Preset next, boolean waits) {
        if (quiet || closed) {
            rack.closeAll();
            return;
        }
        OutputContext context = new OutputContext(deck.timeline, next.engine().bands(), waits);
        rack.follow(Outputs.plans(next, jack), context);
        outputs(MidiOutput.class).forEach(midi -> midi.apply(next.midi().muted(notesOff, clockOff), context.bands()));
        rack.refreshOffsets();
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
