package tactus.lighting.dmx;

import java.util.List;
import java.util.function.Consumer;
import tactus.engine.Band;
import tactus.lighting.cue.CueOutput;
import tactus.lighting.cue.Route;
import tactus.lighting.cue.Source;
import tactus.lighting.dmx.ArtTriggerPlayer.ArtTrigger;
import tactus.lighting.net.Target;
import tactus.lighting.net.UdpLink;
import tactus.lighting.rig.Rig;
import tactus.output.Output;
import tactus.output.OutputContext;
import tactus.user.Section;

/** An {@code [artnet]} table. */
record ArtNetRoute(List<Target> targets, double offsetSeconds, Rig rig, Universes universes, List<ArtTrigger> triggers)
        implements Route {
    /** The ArtTrigger key that runs the macro named by the sub-key. */
    private static final int KEY_MACRO = 1;

    static ArtNetRoute read(Section section, Rig patched, List<Band> bands) {
        List<ArtTrigger> triggers = section.sections("trigger").stream()
                .map(trigger -> new ArtTrigger(
                        Source.readMoment(trigger, bands),
                        trigger.integer("key", 0, 255, KEY_MACRO),
                        trigger.integer("subkey", 0, 255)))
                .toList();
        Rig rig = triggers.isEmpty() ? patched.orStandardTriggers() : patched;
        return new ArtNetRoute(
                Target.read(section, ArtNet.PORT),
                section.offsetSeconds(),
                rig,
                Universes.read(section, rig, 0, ArtNet.MAX_PORT_ADDRESS),
                triggers);
    }

    @Override
    public void open(OutputContext context, Consumer<Output> opened) {
        for (Target target : targets) {
            String label = target.label(ArtNet.PORT);
            if (!rig.isEmpty()) {
                Wire wire = new ArtNetWire(new UdpLink(target, "", context.waits()), universes.onTheWire());
                opened.accept(DmxPlayer.open("Art-Net " + label, offsetSeconds, rig, universes.sent(), wire, context));
            }
            if (!triggers.isEmpty()) {
                List<Source> sources = triggers.stream().map(ArtTrigger::source).toList();
                ArtTriggerPlayer player = new ArtTriggerPlayer(new UdpLink(target, "", context.waits()), triggers);
                opened.accept(new CueOutput("ArtTrigger " + label, offsetSeconds, sources, player, context));
            }
        }
    }
}
