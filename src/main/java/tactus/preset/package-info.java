/**
 * Presets: finds them, and gathers what each stage reads from its own section into one immutable {@link
 * tactus.preset.Preset}. Never used on the audio thread. Imports {@code user}, {@code engine} and the packages whose
 * settings it holds.
 */
package tactus.preset;
