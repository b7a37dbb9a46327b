/**
 * Exports hardware units as Verilog, with a test bench that replays a run on them.
 *
 * <p>Start at {@code VerilogExport}. It picks the machine's {@code Circuit}: HIMOD's filter unit or
 * GRACE's sorter. The circuit watches a simulated run and writes the unit's inputs and expected
 * outputs as {@code Vectors}. Those, the Verilog and the bench go into an {@code ExportFolder}.
 */
@NullMarked
package dbmsim.configs.inspect.verilog;

import org.jspecify.annotations.NullMarked;
