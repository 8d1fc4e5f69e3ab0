/**
 * The engine behind the DAW plugin: a process that the shim in native/plugin starts, and that answers its audio with
 * MIDI through shared memory. The main thread is the audio thread; a second one turns parameters into settings. It may
 * import everything but {@code cli}, and nothing imports it.
 */
package tactus.plugin;
