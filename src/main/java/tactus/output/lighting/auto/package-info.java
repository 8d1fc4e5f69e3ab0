/**
 * The automatic show's choices. An {@link tactus.output.lighting.auto.AutoShow} listens on the audio thread and picks
 * scenes, which every output then paints for itself. It knows no fixtures, and imports {@code cue}, {@code engine} and
 * {@code text}.
 */
package tactus.output.lighting.auto;
