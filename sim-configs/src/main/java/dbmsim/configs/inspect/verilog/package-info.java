/** Exports hardware units as Verilog, with a test bench that replays a run on them. */
@NullMarked
package dbmsim.configs.inspect.verilog;

import org.jspecify.annotations.NullMarked;
