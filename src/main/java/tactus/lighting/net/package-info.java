/**
 * Hosts as presets and flags name them, and a UDP sender that never blocks. Each link belongs to one output's thread. It
 * imports {@code output} and the preset reader.
 */
package tactus.lighting.net;
