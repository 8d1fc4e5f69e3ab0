package tactus.lighting.dmx;

import java.util.List;
import java.util.function.Consumer;
import tactus.lighting.cue.Route;
import tactus.lighting.net.Place;
import tactus.lighting.rig.Rig;
import tactus.output.Health;
import tactus.output.Output;
import tactus.output.OutputContext;
import tactus.user.Section;

/** An {@code [enttec]} table. */
record EnttecRoute(List<String> ports, Place place, double offsetSeconds, Rig rig, int universe) implements Route {
    static EnttecRoute read(Section section, Rig rig) {
        int universe = section.integer(
                "universe", 1, Rig.MAX_UNIVERSES, rig.universes().get(0));
        Universes.requirePatched(section, "universe", rig, universe);
        List<String> ports = section.texts("port").stream().distinct().toList();
        return new EnttecRoute(ports, new Place(section.where("port")), section.offsetSeconds(), rig, universe);
    }

    @Override
    public void open(OutputContext context, Consumer<Output> opened) {
        for (String port : ports) {
            Wire wire = connect(port);
            Health health = wire.health();
            if (!health.ok() && !context.waits()) {
                wire.close();
                List<String> found = Dmx.serialPorts();
                throw place.error("Cannot open the USB DMX widget \"" + port + "\": " + health.problem() + ". Found: "
                        + (found.isEmpty() ? "no serial port" : String.join(", ", found)) + ". See: tactus devices");
            }
            opened.accept(DmxPlayer.open("Enttec " + port, offsetSeconds, rig, List.of(universe), wire, context));
        }
    }

    private Wire connect(String port) {
        try {
            return new EnttecWire(port, rig.slots(universe));
        } catch (LinkageError e) {
            throw place.error("The serial port library does not load on this system. Use Art-Net or sACN instead.");
        }
    }
}
