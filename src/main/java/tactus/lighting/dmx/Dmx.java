package tactus.lighting.dmx;

import java.util.ArrayList;
import java.util.List;
import tactus.engine.Band;
import tactus.lighting.cue.Route;
import tactus.lighting.rig.Rig;
import tactus.user.Section;

/** The DMX transports, as the rest of the program sees them. */
public final class Dmx {
    private Dmx() {}

    /** Reads every {@code [artnet]}, {@code [sacn]} and {@code [enttec]} table. */
    public static List<Route> read(Section top, Rig rig, List<Band> bands) {
        List<Route> routes = new ArrayList<>();
        top.sections("artnet").forEach(section -> routes.add(ArtNetRoute.read(section, rig, bands)));
        top.sections("sacn").forEach(section -> routes.add(SacnRoute.read(section, rig.orStandardTriggers())));
        top.sections("enttec").forEach(section -> routes.add(EnttecRoute.read(section, rig.orStandardTriggers())));
        return routes;
    }

    /** The serial ports that a USB widget may be on, each as the name to give and a description. */
    public static List<String> serialPorts() {
        try {
            return EnttecWire.ports();
        } catch (LinkageError e) {
            // The library has no build for this system, so no port can be used.
            return List.of();
        }
    }
}
