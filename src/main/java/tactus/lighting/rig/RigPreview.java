package tactus.lighting.rig;

import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import tactus.lighting.cue.CueOutput;
import tactus.output.Output;
import tactus.output.OutputContext;

/** The fixtures' present colours, for a screen. It runs the rig as a DMX output does, and needs none to be open. */
public final class RigPreview extends StagePlayer {
    private final List<String> names;
    private final AtomicIntegerArray colors;

    public RigPreview(Rig rig) {
        super(rig, DMX_FRAMES_PER_SECOND, System.nanoTime());
        names = rig.fixtureNames();
        colors = new AtomicIntegerArray(names.size());
    }

    /** Starts it. Call this once, and connect, dim and close the result like any other output. */
    public Output open(OutputContext context) {
        return new CueOutput("fixtures", 0, stage().sources(), this, context);
    }

    /** Any thread: each fixture's name. */
    public List<String> names() {
        return names;
    }

    /** Any thread: a fixture's light, as 0xRRGGBB. */
    public int color(int fixture) {
        return colors.get(fixture);
    }

    @Override
    protected boolean show(long nowNanos) {
        for (int fixture = 0; fixture < colors.length(); fixture++) {
            colors.lazySet(fixture, stage().color(fixture));
        }
        return true;
    }
}
