/**
 * Decodes audio files and streams into samples, a block at a time, telling the format from the content. Each {@link
 * tactus.audiofile.AudioFile} belongs to one thread, which it may block. Imports {@code user}, and {@code engine} for
 * its limits.
 */
package tactus.audiofile;
