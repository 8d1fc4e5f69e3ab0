package tactus.lighting.os2l;

import java.util.List;
import java.util.function.Consumer;
import tactus.engine.Band;
import tactus.lighting.cue.CueOutput;
import tactus.lighting.cue.Route;
import tactus.lighting.cue.Source;
import tactus.lighting.net.Target;
import tactus.lighting.net.TcpLink;
import tactus.output.Output;
import tactus.output.OutputContext;
import tactus.user.Section;

/** An {@code [os2l]} table. */
public record Os2lRoute(List<Target> targets, double offsetSeconds, List<Button> buttons) implements Route {
    /** Where QLC+ listens; the protocol names no port. */
    private static final int PORT = 9996;

    /** An {@code [[os2l.button]]} table: pressed when its source fires, and held while a passage lasts. */
    record Button(Source source, String name) {}

    /** Reads one table. */
    public static Route read(Section section, List<Band> bands) {
        List<Button> buttons = section.sections("button").stream()
                .map(button -> new Button(Source.readMoment(button, bands), button.text("name")))
                .toList();
        return new Os2lRoute(Target.read(section, PORT), section.offsetSeconds(), buttons);
    }

    @Override
    public void open(OutputContext context, Consumer<Output> opened) {
        List<Source> sources = buttons.stream().map(Button::source).toList();
        for (Target target : targets) {
            Os2lPlayer player = new Os2lPlayer(new TcpLink(target, context.waits()), buttons);
            opened.accept(new CueOutput("OS2L " + target.label(PORT), offsetSeconds, sources, player, context));
        }
    }
}
