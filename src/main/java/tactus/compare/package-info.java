/**
 * The comparison bench: every method, and other programs if they are installed, scored against references. A
 * {@link tactus.compare.Bench} may run files on several threads at once. Imports {@code analysis} and what is below it.
 */
package tactus.compare;
