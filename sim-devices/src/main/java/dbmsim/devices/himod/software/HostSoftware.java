package dbmsim.devices.himod.software;

import dbmsim.core.param.BinaryFile;
import dbmsim.core.param.Param;
import dbmsim.core.plan.Repertoire;
import dbmsim.devices.parts.m68k.program.Program;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** The keys of {@code host} that say what every MC68030 of a machine runs. */
public interface HostSoftware {
  @Param(
      value = "executed",
      doc =
          "Whether every MC68030 executes machine code, or is a routine in Java that charges the"
              + " clocks of the instructions that it stands for.",
      basis = "The MC68030 user's manual, section 11, gives the times for both.")
  Model model();

  @Param(
      value = "none",
      doc =
          "An ELF file that every MC68030 runs in place of the bundled firmware. 'dbmsim export"
              + " firmware' writes the sources to start from.",
      when = "model is executed")
  Optional<BinaryFile> program();

  /** The user's program, or else the bundled one. */
  default Program firmware() {
    return program()
        .map(file -> Program.parse(file.bytes(), file.name()))
        .orElseGet(Firmware::bundled);
  }

  /** What the firmware can run. The costed host has none of it. */
  default Set<Repertoire> repertoire() {
    return model() == Model.EXECUTED ? EnumSet.allOf(Repertoire.class) : Set.of();
  }

  /** The ways to model a processor. */
  enum Model {
    EXECUTED,
    COSTED
  }
}
