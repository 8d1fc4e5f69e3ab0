package tactus.dsp;

/** The natural logarithm to a float's precision, which is quicker than {@link Math#log} to a double's. */
public final class Logarithm {
    private static final int MANTISSA_BITS = 23;
    private static final int ROOT_OF_A_HALF = Float.floatToRawIntBits((float) Math.sqrt(0.5));
    private static final float OF_TWO = (float) Math.log(2);

    private Logarithm() {}

    /** Takes a number that is positive, finite and not subnormal. */
    public static float of(float value) {
        int bits = Float.floatToRawIntBits(value);
        int octaves = (bits - ROOT_OF_A_HALF) >> MANTISSA_BITS;
        float nearOne = Float.intBitsToFloat(bits - (octaves << MANTISSA_BITS));
        // log(x) = 2 artanh((x - 1) / (x + 1)), whose series is short within half an octave of 1.
        float z = (nearOne - 1) / (nearOne + 1);
        float square = z * z;
        return octaves * OF_TWO + z * (2 + square * (2f / 3 + square * (2f / 5 + square * (2f / 7))));
    }
}
