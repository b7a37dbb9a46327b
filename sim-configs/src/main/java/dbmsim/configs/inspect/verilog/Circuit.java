package dbmsim.configs.inspect.verilog;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.run.Execution;

/** A unit of a machine that exists as Verilog. */
interface Circuit {
  /** The top module. Its test bench has {@code _tb} appended. */
  String top();

  /** What a clock of this unit is called, in the plural. */
  String clocks();

  /** The modules below the top one. */
  ImmutableList<String> modules();

  /**
   * Runs the machine, and writes the unit's inputs and outputs for at most {@code limit} clocks
   * from its first use. Gives their number, which is 0 if the run does not use the unit.
   */
  long record(Execution execution, long limit, Vectors vectors);

  /** The values of the Verilog parameters. Ask after recording. */
  ImmutableMap<String, Long> parameters();

  /** The text of each ROM file, by name. */
  default ImmutableMap<String, String> roms() {
    return ImmutableMap.of();
  }
}
