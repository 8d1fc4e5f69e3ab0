import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import tactus.hearing.Ear;
import tactus.hearing.Subbands;

/**
 * Serves the engine's own features to the trainer, so that the two cannot differ. Each request is a flag for the fine
 * subbands rather than the quick ones, a sample rate, a count and that many mono floats. The answer is a byte count, then
 * for each instant every band's shape and every band's contrast, as signed bytes. All numbers are big-endian.
 */
final class Features {
    private static final float STEPS_PER_UNIT = 20;

    private Features() {}

    public static void main(String[] args) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
        DataOutputStream out = new DataOutputStream(System.out);
        try {
            while (true) {
                boolean fine = in.readBoolean();
                int rate = in.readInt();
                float[] samples = new float[in.readInt()];
                byte[] bytes = new byte[Float.BYTES * samples.length];
                in.readFully(bytes);
                ByteBuffer.wrap(bytes).asFloatBuffer().get(samples);
                answer(new Ear(rate, 1), fine, samples, out);
            }
        } catch (EOFException noMoreRequests) {
            out.close();
        }
    }

    private static void answer(Ear ear, boolean fine, float[] samples, DataOutputStream out) throws IOException {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        for (int at = 0; at + ear.wants() <= samples.length; ) {
            int frames = ear.wants();
            ear.hear(samples, at, frames);
            at += frames;
            if (!fine || ear.endedFrame()) {
                rows.writeBytes(row(fine ? ear.fine() : ear.quick()));
            }
        }
        out.writeInt(rows.size());
        rows.writeTo(out);
        out.flush();
    }

    private static byte[] row(Subbands bands) {
        byte[] row = new byte[2 * bands.count()];
        for (int band = 0; band < bands.count(); band++) {
            row[band] = (byte) Math.min(127, Math.round(STEPS_PER_UNIT * bands.shape(band)));
            row[bands.count() + band] = (byte) Math.min(127, Math.round(STEPS_PER_UNIT * bands.contrast(band)));
        }
        return row;
    }
}
