package tactus.output.lighting.dmx;

import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tactus.output.Output;
import tactus.output.OutputContext;
import tactus.output.lighting.dmx.SacnSender.SacnSequences;
import tactus.output.lighting.dmx.SacnSender.UniverseList;
import tactus.output.lighting.dmx.SacnSender.UniverseStream;
import tactus.output.lighting.net.Endpoint;
import tactus.output.lighting.net.SettingLocation;
import tactus.output.lighting.net.UdpSender;
import tactus.output.lighting.rig.Rig;
import tactus.text.Section;

/** An {@code [sacn]} table. */
record SacnRoute(
        List<Endpoint> endpoints,
        double offsetSeconds,
        Rig rig,
        Universes universes,
        SourceSettings sender,
        MulticastInterface outlet,
        List<Integer> listed)
        implements DmxRoute {
    private static final String MULTICAST = "multicast";

    /** How receivers tell this source from others. */
    record SourceSettings(String name, String instance, int priority, boolean perAddress) {
        String identity() {
            return name + "\n" + instance;
        }
    }

    /** The network interface for multicast, or no name for the system's choice. */
    record MulticastInterface(String name, SettingLocation location) {
        void requirePresent() {
            try {
                if (!name.isEmpty() && UdpSender.findInterface(name) == null) {
                    throw location.error("No network interface is called \"" + name + "\". See: tactus devices");
                }
            } catch (SocketException e) {
                throw location.error("This computer has no network interface. Connect it to the lights' network.");
            }
        }
    }

    /** Has those that multicast as one source each list all of its universes. */
    static List<SacnRoute> listing(List<SacnRoute> routes) {
        return routes.stream()
                .map(route -> route.multicasts() ? route.listingAmong(routes) : route)
                .toList();
    }

    static SacnRoute read(Section section, Rig rig) {
        return new SacnRoute(
                Endpoint.read(section, SacnSender.PORT),
                section.offsetSeconds(),
                rig,
                Universes.read(section, rig, 1, SacnSender.MAX_UNIVERSE),
                new SourceSettings(
                        section.text("name", "Tactus"),
                        section.text("instance", ""),
                        section.integer("priority", 0, 200, 100),
                        section.flag("per_address_priority", false)),
                new MulticastInterface(section.text("interface", ""), new SettingLocation(section.where("interface"))),
                List.of());
    }

    @Override
    public String table() {
        return "sacn";
    }

    @Override
    public List<Integer> sent() {
        return universes.sent();
    }

    @Override
    public List<DmxDestination> destinations() {
        return endpoints.stream().map(this::destination).toList();
    }

    @Override
    public void open(OutputContext context, Consumer<Output> opened) {
        SacnSequences sequences = context.shared(SacnSequences.class, SacnSequences::new);
        for (Endpoint endpoint : endpoints) {
            if (isMulticast(endpoint) && !context.waits()) {
                outlet.requirePresent();
            }
            SacnPackets packets = new SacnPackets(SacnIdentity.of(sender.identity()), sender.name, sender.priority);
            List<UniverseStream> streams = new ArrayList<>();
            for (int i = 0; i < universes.sent().size(); i++) {
                int number = universes.onTheWire().get(i);
                boolean[] patched = rig.patched(universes.sent().get(i));
                streams.add(new UniverseStream(
                        link(endpoint, number, context),
                        packets.levels(number, patched.length),
                        sender.perAddress ? packets.priorities(number, patched) : null,
                        sequences.of(List.of(sender.identity(), endpoint.label(SacnSender.PORT), number))));
            }
            UniverseList list = isMulticast(endpoint)
                    ? new UniverseList(
                            link(endpoint, SacnSender.DISCOVERY_UNIVERSE, context), packets.discovery(listed))
                    : null;
            opened.accept(DmxPlayer.open(this, destination(endpoint), new SacnSender(streams, list), context));
        }
    }

    private DmxDestination destination(Endpoint endpoint) {
        return new DmxDestination(
                "sACN " + endpoint.label(SacnSender.PORT), List.of(universes.first(), sender.identity(), outlet.name));
    }

    private boolean multicasts() {
        return endpoints.stream().anyMatch(SacnRoute::isMulticast);
    }

    private SacnRoute listingAmong(List<SacnRoute> all) {
        List<Integer> multicast = all.stream()
                .filter(other -> other.sender.identity().equals(sender.identity()) && other.multicasts())
                .flatMap(other -> other.universes.onTheWire().stream())
                .toList();
        return new SacnRoute(endpoints, offsetSeconds, rig, universes, sender, outlet, multicast);
    }

    private UdpSender link(Endpoint endpoint, int universe, OutputContext context) {
        return isMulticast(endpoint)
                ? new UdpSender(endpoint.withHost(SacnSender.group(universe)), outlet.name, context.waits())
                : new UdpSender(endpoint, "", context.waits());
    }

    private static boolean isMulticast(Endpoint endpoint) {
        return endpoint.host().equalsIgnoreCase(MULTICAST);
    }
}
