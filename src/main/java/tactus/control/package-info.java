/**
 * The names of a performer's controls, and the preset's settings for the ways of reaching them. Immutable values, for
 * any thread; {@code monitor} acts on them. It imports only {@code engine} and {@code user}.
 */
package tactus.control;
