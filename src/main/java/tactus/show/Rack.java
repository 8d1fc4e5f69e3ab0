package tactus.show;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import tactus.engine.Connection;
import tactus.output.Output;
import tactus.output.OutputContext;
import tactus.show.Outputs.Plan;

/** The open outputs. One thread at a time may change them; any may read and dim them meanwhile. */
final class Rack {
    /** An output and its link to the engine. */
    private record Unit(Output output, Connection connection) {}

    /** The outputs that one plan opened. */
    private record Shelf(Object key, List<Unit> units) {}

    private static final Shelf EMPTY = new Shelf(new Object(), List.of());

    private final Links links;
    private final List<Shelf> shelves = new CopyOnWriteArrayList<>();
    private final Object dimming = new Object();
    private volatile double dimmer = 1;
    private volatile boolean blackout;

    Rack(Links links) {
        this.links = links;
    }

    /** Reopens the outputs whose plans have changed. If one is refused, those before it have changed already. */
    void follow(List<Plan> plans, OutputContext context) {
        for (int i = 0; i < plans.size(); i++) {
            if (i == shelves.size()) {
                shelves.add(EMPTY);
            }
            Plan plan = plans.get(i);
            if (!shelves.get(i).key.equals(plan.key())) {
                // The old ones go first, since a device can be open only once.
                close(shelves.set(i, EMPTY).units);
                List<? extends Output> opened = plan.opener().apply(context);
                synchronized (dimming) {
                    shelves.set(
                            i,
                            new Shelf(
                                    plan.key(),
                                    opened.stream().map(this::connect).toList()));
                }
            }
        }
    }

    /** Tells the engine of offsets that have changed in outputs that stayed open. */
    void refreshOffsets() {
        units().forEach(unit -> unit.connection.setOffsetSeconds(unit.output.offsetSeconds()));
    }

    List<Output> outputs() {
        return units().map(Unit::output).toList();
    }

    double dimmer() {
        return dimmer;
    }

    boolean blackout() {
        return blackout;
    }

    void setDimmer(double level) {
        synchronized (dimming) {
            dimmer = level;
            units().forEach(unit -> unit.output.dim(dimmer, blackout));
        }
    }

    void setBlackout(boolean dark) {
        synchronized (dimming) {
            blackout = dark;
            setDimmer(dimmer);
        }
    }

    void closeAll() {
        List<Unit> all = units().toList();
        shelves.clear();
        close(all);
    }

    private Stream<Unit> units() {
        return shelves.stream().flatMap(shelf -> shelf.units.stream());
    }

    private Unit connect(Output output) {
        output.dim(dimmer, blackout);
        Connection connection = links.add(output.listener(), output.offsetSeconds());
        output.connected(connection);
        return new Unit(output, connection);
    }

    /** Side by side, so that an output that is stuck delays no other's last words. */
    private static void close(List<Unit> units) {
        List<Thread> closers = new ArrayList<>();
        for (Unit unit : units) {
            unit.connection.close();
            closers.add(new Thread(unit.output::close, "tactus closing " + unit.output.name()));
        }
        closers.forEach(Thread::start);
        try {
            for (Thread closer : closers) {
                closer.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
