/**
 * Live audio: JACK, a Java Sound device, a file in real time, or standard input. Each {@link tactus.input.Source} brings
 * its own audio thread, and reopens a device that has been away. It imports {@code audiofile}, {@code jack},
 * {@code output} and the settings reader.
 */
package tactus.input;
