package tactus.monitor;

/** Makes this package's threads, none of which may keep the program from ending. */
final class Threads {
    private Threads() {}

    static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, "tactus " + name);
        thread.setDaemon(true);
        return thread;
    }
}
