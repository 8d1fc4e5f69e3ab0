package tactus.lighting.dmx;

import tactus.lighting.rig.StagePlayer;
import tactus.output.Health;

/** Carries the levels of some universes to one target. Its output's thread only; does not allocate while it works. */
interface Wire {
    /** The most frames that any second may hold. */
    default int framesPerSecond() {
        return StagePlayer.DMX_FRAMES_PER_SECOND;
    }

    /** Sends the levels of the wire's first, second… universe, or drops them if it cannot. */
    void send(int index, byte[] levels, long nowNanos);

    /** Ends the stream and frees the device. */
    void close();

    /** Any thread. */
    Health health();
}
