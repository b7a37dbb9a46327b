package dbmsim.cli;

import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import dbmsim.configs.testing.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** Builds programs for the MC68030 as a user would. Without the tools, the test skips. */
final class CrossCompiler {
  private CrossCompiler() {}

  static OutsideTool gcc() {
    return OutsideTool.require("m68k-linux-gnu-gcc", "gcc-m68k-linux-gnu");
  }

  /** Copies one of the files under {@code programs} into {@code folder}. */
  static Path copy(String name, Path folder) throws IOException {
    return Files.write(
        folder.resolve(name),
        Resources.toByteArray(Resources.getResource(CrossCompiler.class, "programs/" + name)));
  }

  /** Compiles and links a program for {@code dbmsim exec}. */
  static Path bare(Path folder, Object... sourcesAndFlags)
      throws IOException, InterruptedException {
    List<Object> args =
        Lists.newArrayList(
            "-m68030",
            "-msoft-float",
            "-ffreestanding",
            "-nostdlib",
            "-static",
            "-Wall",
            "-Wextra",
            "-Werror",
            "-Wa,--register-prefix-optional,--noexecstack",
            "-Wl,-Ttext-segment=0x10000",
            "-o",
            "program.elf");
    Collections.addAll(args, sourcesAndFlags);
    args.add("-lgcc");
    gcc().run(folder, args.toArray());
    return folder.resolve("program.elf");
  }

  /** A program of one function, {@code _start}, from instructions separated by semicolons. */
  static Path assemble(Path folder, String code) throws IOException, InterruptedException {
    String text = ".globl _start; .type _start,@function; _start: %s; .size _start,.-_start\n";
    return bare(folder, Files.writeString(folder.resolve("p.s"), text.formatted(code)));
  }

  /** Builds the exported firmware in {@code folder}. */
  static Path make(Path folder, Object... variables) throws IOException, InterruptedException {
    gcc();
    OutsideTool.require("make", "make").run(folder, variables);
    return folder.resolve("host.elf");
  }
}
