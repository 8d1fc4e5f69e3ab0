package tactus.audio.live;

import javax.sound.sampled.TargetDataLine;
import tactus.system.AudioCapture;

/** An open Java Sound input, for wherever the system's own library is not used. One thread only. */
final class JavaSoundCapture implements AudioCapture {
    private final TargetDataLine line;
    private boolean started;

    JavaSoundCapture(TargetDataLine line) {
        this.line = line;
    }

    /** A read that waits would sleep for 10 ms or more. */
    @Override
    public int read(byte[] bytes) {
        if (!started) {
            started = true;
            line.start();
        }
        int frameBytes = line.getFormat().getFrameSize();
        int wanted = Math.min(line.available(), bytes.length) / frameBytes * frameBytes;
        return wanted <= 0 ? 0 : Math.max(0, line.read(bytes, 0, wanted)) / frameBytes;
    }

    @Override
    public void close() {
        line.close();
    }
}
