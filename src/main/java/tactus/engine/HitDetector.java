package tactus.engine;

/** Finds hits in place of the engine's own detector. Audio thread only; must not allocate. */
public interface HitDetector {
    /** Takes the next frames of the engine's input, interleaved from {@code samples[offset]}, all of them finite. */
    void hear(float[] samples, int offset, int frames);

    /** Asked for each band at each step: the velocity of a hit heard since the last step, or 0 if there was none. */
    int takeHit(int band);
}
