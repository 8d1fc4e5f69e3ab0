/**
 * The rig: fixtures, the looks that light them, trigger channels and the flash limiter. A {@link
 * tactus.lighting.rig.Stage} turns cues into DMX levels on whichever one thread owns it, with no I/O and no allocation.
 * It imports {@code cue}, {@code engine} and the preset reader.
 */
package tactus.lighting.rig;
