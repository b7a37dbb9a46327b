package dbmsim.configs.program;

import dbmsim.configs.testing.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** GNU's assembler, linker and disassembler for the 68k, at work in a folder. */
record Binutils(Path folder) {
  static final int TEXT = 0x10000;
  static final String PROGRAM = "program.elf";

  String run(String tool, Object... args) throws IOException, InterruptedException {
    return OutsideTool.require("m68k-linux-gnu-" + tool, "binutils-m68k-linux-gnu")
        .run(folder, args);
  }

  /** The object file of a source, which begins at {@code _start}. */
  byte[] assemble(String source, String processor) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("program.s"), ".globl _start\n_start:\n" + source + "\n");
    run("as", processor, "--register-prefix-optional", "-o", "program.o", "program.s");
    return Files.readAllBytes(folder.resolve("program.o"));
  }

  /** Links what was last assembled. */
  byte[] link(String... flags) throws IOException, InterruptedException {
    run("ld", Stream.concat(Stream.of(flags), Stream.of("-o", PROGRAM, "program.o")).toArray());
    return Files.readAllBytes(folder.resolve(PROGRAM));
  }

  /** An executable for the MC68030 whose code is at {@link #TEXT}. */
  byte[] build(String source) throws IOException, InterruptedException {
    assemble(source, "-m68030");
    return link("-Ttext=" + Integer.toHexString(TEXT));
  }
}
