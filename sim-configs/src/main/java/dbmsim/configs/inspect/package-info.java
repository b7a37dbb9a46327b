/**
 * Ways to look inside a run.
 *
 * <p>A run is deterministic, so its folder need not hold every cycle: the machine is built again
 * and simulated up to the cycles that are asked for. Start with {@code replay}, which does that to
 * show a window or to compare two runs. {@code verilog} exports a hardware unit, with a test bench
 * that replays a run on it.
 */
package dbmsim.configs.inspect;
