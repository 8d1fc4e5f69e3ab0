package tactus.output;

import java.util.List;
import tactus.engine.Band;

/**
 * What an output needs to know of the show that opens it.
 *
 * @param timeline turns an event's frame into its deadline
 * @param bands the bands that hits are numbered by; a change of their names or order reopens the output
 * @param waits whether a device that is missing at the start is waited for, rather than refused
 */
public record OutputContext(Timeline timeline, List<Band> bands, boolean waits) {
    public int sampleRate() {
        return timeline.sampleRate();
    }
}
