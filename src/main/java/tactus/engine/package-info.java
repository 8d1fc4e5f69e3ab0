/**
 * The engine, and the whole of Tactus's public API: samples in, events stamped in samples out. It has no thread, wall
 * clock or I/O of its own, and allocates nothing after construction. It imports only the stages inside it: {@code dsp},
 * {@code hearing} and {@code tracking}. Start at {@link tactus.engine.Engine}.
 */
package tactus.engine;
