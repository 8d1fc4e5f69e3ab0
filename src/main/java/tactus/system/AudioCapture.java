package tactus.system;

/** The system's end of an open input: frames of 16-bit little-endian samples. One thread only. */
public interface AudioCapture extends AutoCloseable {
    /** Takes what has arrived, waiting at most a period and never allocating. It gives the frames, or -1 if the device has gone. */
    int read(byte[] bytes);

    /** The frames that arrive at a time, or 0 if the system does not say. */
    default int periodFrames() {
        return 0;
    }

    @Override
    void close();
}
