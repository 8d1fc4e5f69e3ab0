package tactus.plugin;

/** The block that is being played. The audio thread fills the same one again and again. */
final class Block {
    final float[] samples = new float[Layout.MAX_BLOCK_FRAMES * Layout.CHANNELS];
    final int[] parameters = new int[Layout.PARAMETERS];
    int take;
    int sampleRate;
    int position;
    int frames;
    boolean offline;
    boolean restartsTransport;
}
