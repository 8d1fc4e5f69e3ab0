package tactus.plugin;

/** The block that is being played. The audio thread fills the same one again and again. */
final class HostBlock {
    final float[] samples = new float[SharedMemoryLayout.MAX_BLOCK_FRAMES * SharedMemoryLayout.CHANNELS];
    final int[] parameters = new int[SharedMemoryLayout.PARAMETERS];
    final double[] transport = new double[SharedMemoryLayout.TRANSPORT_NUMBERS];
    int run;
    int sampleRate;
    int position;
    int frames;
    boolean offline;
    boolean playing;
    boolean transportIsLate;
    boolean restartsTransport;
}
