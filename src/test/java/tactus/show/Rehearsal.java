package tactus.show;

import java.util.concurrent.locks.LockSupport;
import tactus.testing.Studio;

/** Plays a loop of house music into a show, as its host's audio thread would. */
final class Rehearsal implements AutoCloseable {
    static final int RATE = 48_000;
    static final int BLOCK = 240;

    /** Two bars at 150 BPM, which is a whole number of blocks. */
    static final float[] LOOP = new Studio(RATE, 1).groove(Studio.grid(150, 0, 3.1), 3.2, 1);

    private final Show show;
    private final Thread thread = new Thread(this::play);
    private volatile boolean playing = true;
    private long frame;

    /** Hurries through the first bars with the outputs quiet, so that the engine is locked when real time begins. */
    Rehearsal(Show show) {
        this.show = show;
        show.setQuiet(true);
        while (frame < 3L * LOOP.length - RATE / 2) {
            next();
        }
        show.skip(1);
        next();
        show.setQuiet(false);
        thread.start();
    }

    @Override
    public void close() {
        playing = false;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void play() {
        long start = System.nanoTime();
        for (long played = 0; playing; played += BLOCK) {
            LockSupport.parkNanos(start + (played + BLOCK) * 1_000_000_000 / RATE - System.nanoTime());
            next();
        }
    }

    private void next() {
        show.process(LOOP, (int) (frame % LOOP.length), BLOCK);
        frame += BLOCK;
    }
}
