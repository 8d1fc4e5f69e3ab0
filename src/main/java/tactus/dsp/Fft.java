package tactus.dsp;

import java.util.Arrays;

/**
 * A complex FFT (radix 2, decimation in frequency) laid out for the JIT, which makes vector instructions only of a loop
 * that has one index for all its arrays. So the points lie in rows, butterflies join whole rows, and when every row has
 * met every other the points are dealt out anew. Never allocates.
 */
final class Fft {
    /** More rows would be dealt less often, but would make shorter loops. */
    private static final int STAGES_PER_DEAL = 3;

    private static final int ROWS = 1 << STAGES_PER_DEAL;

    private final int columns;
    private final float[][] real;
    private final float[][] imaginary;
    private final Butterflies[][] stages;
    private final float[] points;

    /** Where each bin ends up, counting along the rows. */
    private final int[] places;

    /** The size is a power of two, and 8 or more. */
    Fft(int size) {
        columns = size / ROWS;
        real = new float[ROWS][columns];
        imaginary = new float[ROWS][columns];
        points = new float[size];
        stages = new Butterflies[Integer.numberOfTrailingZeros(size)][];
        int[] indices = new int[size];
        Arrays.setAll(indices, place -> place);
        for (int stage = 0; stage < stages.length; stage++) {
            if (dealsBefore(stage)) {
                int[] before = indices.clone();
                Arrays.setAll(indices, place -> before[place % ROWS * columns + place / ROWS]);
            }
            stages[stage] = plan(stage, indices);
        }
        places = new int[size];
        for (int place = 0; place < size; place++) {
            places[Integer.reverse(indices[place]) >>> (Integer.SIZE - stages.length)] = place;
        }
    }

    /** Transforms a signal, whose spectrum {@link #power} then gives. */
    void transform(float[] realParts, float[] imaginaryParts) {
        fill(real, realParts);
        fill(imaginary, imaginaryParts);
        for (int stage = 0; stage < stages.length; stage++) {
            if (dealsBefore(stage)) {
                deal(real);
                deal(imaginary);
            }
            for (Butterflies butterflies : stages[stage]) {
                butterflies.apply(real, imaginary);
            }
        }
        for (int row = 0; row < ROWS; row++) {
            square(real[row], imaginary[row]);
            System.arraycopy(real[row], 0, points, row * columns, columns);
        }
    }

    /** A bin's squared size. */
    float power(int bin) {
        return points[places[bin]];
    }

    private static boolean dealsBefore(int stage) {
        return stage > 0 && stage % STAGES_PER_DEAL == 0;
    }

    /** Takes the index that each place's point would have in an FFT that never moved it. */
    private Butterflies[] plan(int stage, int[] indices) {
        int rowGap = (ROWS / 2) >> (stage % STAGES_PER_DEAL);
        int indexGap = (indices.length / 2) >> stage;
        Butterflies[] pairs = new Butterflies[ROWS / 2];
        for (int pair = 0; pair < pairs.length; pair++) {
            int row = pair / rowGap * 2 * rowGap + pair % rowGap;
            float[] cosines = new float[columns];
            float[] sines = new float[columns];
            for (int column = 0; column < columns; column++) {
                double angle = -Math.PI * (indices[row * columns + column] % indexGap) / indexGap;
                cosines[column] = (float) Math.cos(angle);
                sines[column] = (float) Math.sin(angle);
            }
            pairs[pair] = new Butterflies(row, row + rowGap, cosines, sines);
        }
        return pairs;
    }

    /** Reads the points column by column, and puts them back row by row. */
    private void deal(float[][] rows) {
        for (int row = 0; row < ROWS; row++) {
            float[] from = rows[row];
            for (int column = 0; column < from.length; column++) {
                points[ROWS * column + row] = from[column];
            }
        }
        fill(rows, points);
    }

    private void fill(float[][] rows, float[] from) {
        for (int row = 0; row < ROWS; row++) {
            System.arraycopy(from, row * columns, rows[row], 0, columns);
        }
    }

    private static void square(float[] real, float[] imaginary) {
        for (int i = 0; i < real.length; i++) {
            real[i] = real[i] * real[i] + imaginary[i] * imaginary[i];
        }
    }

    /** One stage's work on two rows: the upper becomes their sum, and the lower their difference, turned. */
    private record Butterflies(int upper, int lower, float[] cosines, float[] sines) {
        void apply(float[][] real, float[][] imaginary) {
            apply(real[upper], imaginary[upper], real[lower], imaginary[lower], cosines, sines);
        }

        /** Java 17 does not vectorise this if the sums are stored later. */
        private static void apply(
                float[] upperReal,
                float[] upperImaginary,
                float[] lowerReal,
                float[] lowerImaginary,
                float[] cosines,
                float[] sines) {
            for (int i = 0; i < upperReal.length; i++) {
                float real = upperReal[i] - lowerReal[i];
                upperReal[i] += lowerReal[i];
                float imaginary = upperImaginary[i] - lowerImaginary[i];
                upperImaginary[i] += lowerImaginary[i];
                float cosine = cosines[i];
                float sine = sines[i];
                lowerReal[i] = real * cosine - imaginary * sine;
                lowerImaginary[i] = real * sine + imaginary * cosine;
            }
        }
    }
}
