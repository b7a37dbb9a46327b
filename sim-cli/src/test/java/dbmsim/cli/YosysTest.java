package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import dbmsim.configs.testing.OutsideTool;
import dbmsim.configs.testing.Thorough;
import dbmsim.core.machine.Cost;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Unit;
import dbmsim.devices.parts.dbcp.Chip;
import dbmsim.devices.parts.dbcp.IntegerKeys;
import dbmsim.devices.parts.dbcp.Refinements;
import dbmsim.devices.parts.hash.Mapping;
import dbmsim.devices.parts.sorter.SorterParameters;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the cost's gate counts against what Yosys makes of the exported circuits. */
@Thorough
final class YosysTest {
  /** Memories stay whole, since the cost counts their bits apart. */
  private static final String SYNTHESIS =
      "proc; flatten; opt; wreduce; alumacc; opt; memory -nomap; opt -full; techmap; opt -fast;"
          + " abc -g AND,NAND,OR,NOR,XOR,XNOR,ANDNOT,ORNOT,MUX; opt_clean; tee -q -o cells stat";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"2, 1", "4, 4"})
  void theSortersGates(int stages, int keyBytes) throws Exception {
    dbmsim("export", "verilog", "grace", "--cycles", 1, "--out", folder).expect(0);
    long gates =
        gates(
            "read_verilog pipeline_sorter.v merge_stage.v run_queue.v;"
                + " chparam -set STAGES %d -set KEY_BYTES %d -set TAG_BITS 4 pipeline_sorter;"
                    .formatted(stages, keyBytes)
                + " hierarchy -top pipeline_sorter");

    int compared = keyBytes * Byte.SIZE + 1;
    assertNear(SorterParameters.logic(stages, compared, compared + 4), gates);
  }

  @ParameterizedTest
  @CsvSource({"1, 16", "3, 256"})
  void theFilterUnitsGates(int levels, int buckets) throws Exception {
    dbmsim(
            "export",
            "verilog",
            "himod",
            "--cycles",
            1,
            "--out",
            folder,
            "--set",
            "backend.levels=" + levels,
            "--set",
            "backend.buckets=" + buckets)
        .expect(0);
    // The SATs are RAM, although their Verilog has flip-flops.
    long gates =
        gates(
            "read_verilog -lib sat.v; read_verilog -defer filter_unit.v hac.v mapping_coder.v;"
                + " hierarchy -top filter_unit");

    Chip chip =
        new Chip(
            levels,
            buckets,
            false,
            1,
            IntegerKeys.Form.DIGITS,
            Delay.of(0, Unit.CYCLES),
            Mapping.ofRandomNumbers(0),
            Refinements.NONE);
    assertNear(chip.filterCost(), gates);
  }

  private static void assertNear(Cost cost, long gates) {
    assertThat((double) cost.gates()).isWithin(gates / 4.0).of(gates);
  }

  /** As in the cost, a flip-flop is two gates. Inverters are free. */
  private long gates(String reading) throws Exception {
    OutsideTool.require("yosys", "yosys").run(folder, "-q", "-p", reading + "; " + SYNTHESIS);
    Matcher cells =
        Pattern.compile("\\$_(\\w+) +(\\d+)").matcher(Files.readString(folder.resolve("cells")));
    long gates = 0;
    while (cells.find()) {
      int weight = cells.group(1).contains("DFF") ? 2 : cells.group(1).equals("NOT_") ? 0 : 1;
      gates += weight * Long.parseLong(cells.group(2));
    }
    return gates;
  }
}
