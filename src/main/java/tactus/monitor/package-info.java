/**
 * Seeing and steering a running show: the page and its server, terminal keys, MIDI and OSC control, and reloading and
 * saving presets. Start at {@link tactus.monitor.Monitor}. Only {@code Probe} runs on the audio thread; each way in has
 * its own thread, and all act through the one {@code Desk}. It imports {@code show} and what lies below it.
 */
package tactus.monitor;
