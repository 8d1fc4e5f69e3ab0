package tactus.audio.live;

import java.util.Optional;
import tactus.system.AudioCapture;
import tactus.system.DeviceLabel;

/** Something of the system's that audio can be captured from, as it was when it was listed. */
interface CaptureDevice {
    DeviceLabel label();

    /** How many channels there are to choose from. */
    int channels();

    /** Empty if it is busy, or refuses this form. */
    Optional<AudioCapture> open(StreamFormat form, int bufferFrames);

    /** What may be wrong when it cannot be opened. */
    default String refusal() {
        return "another program may be using it";
    }
}
