package tactus.output.midi;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tactus.engine.Band;
import tactus.engine.Connection;
import tactus.engine.EngineListener;
import tactus.output.Output;
import tactus.output.OutputContext;
import tactus.system.Health;
import tactus.system.jack.JackClient;
import tactus.text.UserError;

/** Notes and clock to one port, JACK's, the system's or Tactus's own. */
public final class MidiOutput implements Output {
    private final String name;
    private final OutputPort port;
    private final MidiMapper mapper;
    private volatile double offsetSeconds;
    private volatile @Nullable Connection connection;

    /** Opens the port that the settings name. One that is missing is a {@link UserError}, unless the context waits. */
    public MidiOutput(MidiSettings settings, OutputContext context, JackClient jack) {
        if (JackClient.namesMidi(settings.out())) {
            requireServer(jack, context.waits());
            name = JackClient.isNamed(settings.out()) ? "MIDI out (JACK)" : "MIDI out " + settings.out();
            port = new JackMidiPort(settings.out(), jack, context.timeline(), this::restart);
        } else {
            name = "MIDI out " + settings.out();
            ImmediateMidiOut device = OwnMidiDevice.named(settings.out(), SystemPorts.OUTPUTS)
                    .<ImmediateMidiOut>map(OwnMidiOut::new)
                    .orElseGet(() -> new SystemMidiOut(settings.out(), context.waits()));
            port = new ScheduledMidiPort(device, context.timeline(), this::restart);
        }
        mapper = new MidiMapper(context.sampleRate(), settings, context.bands(), port);
        offsetSeconds = settings.offsetSeconds();
    }

    static void requireServer(JackClient jack, boolean waits) {
        if (!waits && !jack.connect()) {
            throw new UserError("Cannot open a JACK MIDI port: " + jack.health().problem()
                    + ". Start JACK or PipeWire, add --wait, or name another port. See: tactus devices");
        }
    }

    /** Takes new settings for the same port, without stopping the clock. */
    public void apply(MidiSettings settings, List<Band> bands) {
        mapper.apply(settings, bands);
        offsetSeconds = settings.offsetSeconds();
    }

    /** See {@link MidiMapper#teach}. */
    public void teach(int note) {
        mapper.teach(note);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public EngineListener listener() {
        return mapper;
    }

    @Override
    public double offsetSeconds() {
        return offsetSeconds;
    }

    @Override
    public Health health() {
        return port.health();
    }

    @Override
    public void connected(Connection connection) {
        this.connection = connection;
        mapper.connected(connection);
    }

    @Override
    public void panic() {
        mapper.panic();
    }

    @Override
    public void close() {
        port.close();
    }

    private void restart() {
        Connection link = connection;
        if (link != null) {
            link.restart();
        }
    }
}
