package tactus.analysis;

import tactus.methods.Chart;

/**
 * What a method made of a recording.
 *
 * @param confidence the share of the beats at which something is heard, from 0 at chance to 1
 * @param advice lines for the user, or empty
 */
public record Analysis(double bpm, double confidence, Grid grid, Chart evidence, String advice) {}
