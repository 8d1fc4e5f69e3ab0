/**
 * The command line: one class for each command, run on the main thread. Results go to standard output and status to
 * standard error. It may import any package, and none imports it.
 */
package tactus.cli;
