package tactus.lighting.dmx;

import java.net.SocketException;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import tactus.lighting.cue.Route;
import tactus.lighting.net.Place;
import tactus.lighting.net.Target;
import tactus.lighting.net.UdpLink;
import tactus.lighting.rig.Rig;
import tactus.output.Output;
import tactus.output.OutputContext;
import tactus.user.Section;

/** An {@code [sacn]} table. */
record SacnRoute(List<Target> targets, double offsetSeconds, Rig rig, Universes universes, Sender sender, Outlet outlet)
        implements Route {
    private static final String MULTICAST = "multicast";

    /** How receivers tell this source from others. */
    record Sender(String name, String instance, int priority) {}

    /** The network interface for multicast, or no name for the system's choice. */
    record Outlet(String name, Place place) {
        void requirePresent() {
            try {
                if (!name.isEmpty() && UdpLink.findInterface(name) == null) {
                    throw place.error("No network interface is called \"" + name + "\". See: tactus devices");
                }
            } catch (SocketException e) {
                throw place.error("This computer has no network interface. Connect it to the lights' network.");
            }
        }
    }

    static SacnRoute read(Section section, Rig rig) {
        return new SacnRoute(
                Target.read(section, SacnWire.PORT),
                section.offsetSeconds(),
                rig,
                Universes.read(section, rig, 1, SacnWire.MAX_UNIVERSE),
                new Sender(
                        section.text("name", "Tactus"),
                        section.text("instance", ""),
                        section.integer("priority", 0, 200, 100)),
                new Outlet(section.text("interface", ""), new Place(section.where("interface"))));
    }

    @Override
    public void open(OutputContext context, Consumer<Output> opened) {
        for (Target target : targets) {
            boolean multicast = target.host().equalsIgnoreCase(MULTICAST);
            if (multicast && !context.waits()) {
                outlet.requirePresent();
            }
            List<UdpLink> links = universes.onTheWire().stream()
                    .map(universe -> multicast
                            ? new UdpLink(target.withHost(SacnWire.group(universe)), outlet.name, context.waits())
                            : new UdpLink(target, "", context.waits()))
                    .toList();
            UUID cid = SacnIdentity.of(sender.name + "\n" + sender.instance);
            Wire wire = new SacnWire(links, universes.onTheWire(), cid, sender.name, sender.priority);
            String name = "sACN " + target.label(SacnWire.PORT);
            opened.accept(DmxPlayer.open(name, offsetSeconds, rig, universes.sent(), wire, context));
        }
    }
}
