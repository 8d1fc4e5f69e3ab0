package tactus.lighting.osc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tactus.engine.Band;
import tactus.lighting.cue.CueOutput;
import tactus.lighting.cue.Route;
import tactus.lighting.cue.Source;
import tactus.lighting.cue.Source.Kind;
import tactus.lighting.net.Target;
import tactus.lighting.net.UdpLink;
import tactus.lighting.osc.OscCue.Value;
import tactus.output.Output;
import tactus.output.OutputContext;
import tactus.user.Section;

/** An {@code [osc]} table. */
public record OscRoute(List<Target> targets, double offsetSeconds, List<OscCue> cues) implements Route {
    /** Reads one table. With no message of its own, it sends the beat, the tempo and the hits under {@code /tactus}. */
    public static Route read(Section section, List<Band> bands) {
        List<OscCue> cues = section.sections("message").stream()
                .map(message -> OscCue.read(message, bands))
                .toList();
        return new OscRoute(
                Target.read(section, Target.NO_PORT), section.offsetSeconds(), cues.isEmpty() ? standard(bands) : cues);
    }

    @Override
    public void open(OutputContext context, Consumer<Output> opened) {
        List<Source> sources = cues.stream().map(OscCue::source).toList();
        for (Target target : targets) {
            OscPlayer player = new OscPlayer(new UdpLink(target, "", context.waits()), cues);
            opened.accept(
                    new CueOutput("OSC " + target.label(Target.NO_PORT), offsetSeconds, sources, player, context));
        }
    }

    private static List<OscCue> standard(List<Band> bands) {
        List<OscCue> cues = new ArrayList<>(List.of(
                OscCue.plain(Source.BEAT, "/tactus/beat", OscCue.Type.INT, Value.BEAT),
                OscCue.plain(Source.DOWNBEAT, "/tactus/downbeat", OscCue.Type.INT, Value.STRENGTH),
                OscCue.plain(Source.of(Kind.TEMPO), "/tactus/bpm", OscCue.Type.FLOAT, Value.BPM),
                OscCue.plain(Source.of(Kind.LOCKED), "/tactus/locked", OscCue.Type.INT, Value.STRENGTH)));
        for (Band band : bands) {
            // A slash, a star or a brace in a name would make another address, or a pattern.
            String address = "/tactus/hit/" + band.name().replaceAll("[^A-Za-z0-9.-]", "_");
            cues.add(OscCue.plain(Source.hit(band.name()), address, OscCue.Type.FLOAT, Value.STRENGTH));
        }
        return List.copyOf(cues);
    }
}
