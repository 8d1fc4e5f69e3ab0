package tactus.output.lighting.dmx;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import tactus.engine.Band;
import tactus.output.lighting.cue.Route;
import tactus.output.lighting.rig.LiveRig;
import tactus.output.lighting.rig.LiveRig.Successor;
import tactus.output.lighting.rig.Rig;
import tactus.output.lighting.rig.RigPart;
import tactus.text.Section;
import tactus.text.UserError;

/** The DMX transports, as the rest of the program sees them. */
public final class DmxRoutes {
    /** The names of their tables. */
    public static final List<String> TABLES = List.of("artnet", "sacn", "ddp", UsbRoute.ENTTEC, UsbRoute.OPEN_DMX);

    private DmxRoutes() {}

    /** Reads every one of the {@link #TABLES}. */
    public static List<Route> read(Section top, Rig rig, List<Band> bands) {
        List<Route> routes = new ArrayList<>();
        routes.addAll(read(top.sections("artnet"), rig, (section, part) -> ArtNetRoute.read(section, part, bands)));
        routes.addAll(SacnRoute.listing(read(
                top.sections("sacn"), rig, (section, part) -> SacnRoute.read(section, part.orStandardTriggers()))));
        routes.addAll(
                read(top.sections("ddp"), rig, (section, part) -> DdpRoute.read(section, part.orStandardTriggers())));
        for (String table : List.of(UsbRoute.ENTTEC, UsbRoute.OPEN_DMX)) {
            routes.addAll(read(
                    top.sections(table),
                    rig,
                    (section, part) -> UsbRoute.read(table, section, part.orStandardTriggers())));
        }
        return routes;
    }

    /** Gives each table the part that it carries. Two on the same channels would fight, so those both carry all. */
    private static <R extends DmxRoute> List<R> read(
            List<Section> tables, Rig rig, BiFunction<Section, Rig, R> reader) {
        List<R> apart = tables.stream()
                .map(table -> reader.apply(table, rig.only(table.choice("carries", RigPart.ALL))))
                .toList();
        return IntStream.range(0, tables.size())
                .mapToObj(i -> apart.stream().anyMatch(other -> fight(apart.get(i), other))
                        ? reader.apply(tables.get(i), rig)
                        : apart.get(i))
                .toList();
    }

    private static boolean fight(DmxRoute one, DmxRoute other) {
        return !Collections.disjoint(one.destinations(), other.destinations())
                && !Collections.disjoint(one.sent(), other.sent())
                && !one.rig().equals(other.rig());
    }

    /** What these routes will send to each of their destinations, for {@link LiveRig#expect}. */
    public static Map<Object, Successor> successors(List<Route> routes) {
        Map<Object, Successor> successors = new HashMap<>();
        for (Route route : routes) {
            if (route instanceof DmxRoute dmx) {
                Successor successor = new Successor(dmx.rig(), dmx.sent());
                dmx.destinations().forEach(destination -> successors.merge(destination, successor, Successor::and));
            }
        }
        return successors;
    }

    /** A line for each Art-Net node that answers. It broadcasts and waits, so call it only when asked to. */
    public static List<String> findArtNetNodes() {
        try {
            return ArtNetDiscovery.findNodes();
        } catch (IOException e) {
            throw new UserError(
                    "Cannot ask for Art-Net nodes: " + e.getMessage() + ". Close other Art-Net programs and try again.",
                    e);
        }
    }

    /** Each network interface that has an IPv4 address, with that address. */
    public static List<String> networkInterfaces() {
        try {
            return NetworkInterface.networkInterfaces()
                    .flatMap(network -> network.inetAddresses()
                            .filter(address -> address instanceof Inet4Address && !address.isLoopbackAddress())
                            .map(address -> network.getName() + " (" + address.getHostAddress() + ")"))
                    .toList();
        } catch (SocketException e) {
            // This is how Java says that there is none.
            return List.of();
        }
    }

    /** The serial ports that a USB widget may be on, each as the name to give and a description. */
    public static List<String> serialPorts() {
        try {
            return SerialLink.ports();
        } catch (LinkageError e) {
            // The library has no build for this system, so no port can be used.
            return List.of();
        }
    }
}
