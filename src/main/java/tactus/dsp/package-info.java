/**
 * Signal processing that knows nothing of beats, shared by the engine and the papers' methods. Each object belongs to
 * one thread and allocates only when constructed. Imports no other Tactus package.
 */
package tactus.dsp;
