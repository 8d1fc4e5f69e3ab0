package tactus.monitor;

import java.awt.image.BufferedImage;

/** WCAG 2.3.1's measure of a flash: how many pixels in one field of view change by a tenth of white's luminance. */
final class Flashes {
    private static final int FIELD_WIDTH = 341;
    private static final int FIELD_HEIGHT = 256;

    /** A quarter of the field. */
    static final int LARGE_AREA = FIELD_WIDTH * FIELD_HEIGHT / 4;

    private Flashes() {}

    static int largestArea(BufferedImage before, BufferedImage after) {
        // Each cell counts the changed pixels above it and to its left.
        int[][] sums = new int[before.getHeight() + 1][before.getWidth() + 1];
        int largest = 0;
        for (int y = 1; y <= before.getHeight(); y++) {
            for (int x = 1; x <= before.getWidth(); x++) {
                int changed = differ(before.getRGB(x - 1, y - 1), after.getRGB(x - 1, y - 1)) ? 1 : 0;
                sums[y][x] = changed + sums[y - 1][x] + sums[y][x - 1] - sums[y - 1][x - 1];
                int top = Math.max(0, y - FIELD_HEIGHT);
                int left = Math.max(0, x - FIELD_WIDTH);
                largest = Math.max(largest, sums[y][x] - sums[top][x] - sums[y][left] + sums[top][left]);
            }
        }
        return largest;
    }

    private static boolean differ(int one, int other) {
        return one != other && Math.abs(luminance(one) - luminance(other)) >= 0.1;
    }

    private static double luminance(int rgb) {
        return 0.2126 * linear(rgb >> 16) + 0.7152 * linear(rgb >> 8) + 0.0722 * linear(rgb);
    }

    private static double linear(int channel) {
        double value = (channel & 0xFF) / 255.0;
        return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
    }
}
