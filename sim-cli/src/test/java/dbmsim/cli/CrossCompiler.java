package dbmsim.cli;

import dbmsim.configs.testing.OutsideTool;
import java.io.IOException;
import java.nio.file.Path;

/** Builds programs for the MC68030 as a user would. Without the tools, the test skips. */
final class CrossCompiler {
  private CrossCompiler() {}

  static OutsideTool gcc() {
    return OutsideTool.require("m68k-linux-gnu-gcc", "gcc-m68k-linux-gnu");
  }

  /** Builds the exported firmware in {@code folder}. */
  static Path make(Path folder, Object... variables) throws IOException, InterruptedException {
    gcc();
    OutsideTool.require("make", "make").run(folder, variables);
    return folder.resolve("host.elf");
  }
}
