package tactus.input;

/** Starts the thread that a source delivers its audio on. */
final class AudioThread {
    private AudioThread() {}

    @SuppressWarnings("ThreadPriorityCheck") // Windows honours it, and nothing depends on it elsewhere.
    static void start(Runnable work) {
        Thread thread = new Thread(work, "tactus audio");
        thread.setDaemon(true);
        thread.setPriority(Thread.MAX_PRIORITY);
        thread.start();
    }
}
