/**
 * Ways to look inside a run.
 *
 * <p>A run is deterministic, so its folder need not hold every cycle: the machine is built again
 * and simulated up to the cycles that are asked for. Start with {@code replay}, which does that to
 * show a window or to compare two runs. On such a replay {@code explain} finds the critical path,
 * {@code follow} the way of one key, and {@code live} whatever the viewer asks for.
 *
 * <p>{@code verilog} exports a hardware unit, with a test bench that replays a run on it, and
 * {@code firmware} the sources of HIMOD's program.
 */
package dbmsim.configs.inspect;
