package dbmsim.devices.himod;

import dbmsim.core.param.BinaryFile;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.devices.himod.software.HostSoftware;
import java.util.Optional;

/** The host's software. */
public record HostParameters(
    @Param(
            value = "true",
            doc =
                "Whether the host compares keys before it merges. Without, keys that collide in"
                    + " every coder are joined.",
            basis =
                "Shin and Meltzer, HIMOD, section II.D, call it unnecessary, but the ROMs see only"
                    + " 6 bits of a character.",
            when = "backend.type is not none or algorithm is shin")
        boolean screening,
    @Param(
            key = "wait",
            value = "interrupt",
            doc = "How the host waits for a group.",
            basis = "Assumed: polling takes the bus from the coprocessor.",
            when = "backend.type is not none")
        Wait waitBy,
    @Param(
            value = "hash",
            doc = "How the host joins and groups by itself, when backend.type is none.",
            basis = "Shin and Meltzer, HIMOD, section II.",
            when = "backend.type is none")
        Algorithm algorithm,
    @Param(
            value = "false",
            doc =
                "Whether distinct, duplicates and project join their operand with a second copy of"
                    + " itself, in place of checking one list.",
            basis = "Shin, 1996, section 6, gives both ways.",
            when = "model is executed")
        boolean selfJoin,
    Model model,
    Optional<BinaryFile> program)
    implements HostSoftware {

  public HostParameters {
    ParameterException.require(
        model == Model.EXECUTED || !selfJoin, "self_join", "needs host.model executed");
  }

  /** The four join algorithms of Shin and Meltzer, HIMOD, section II. */
  public enum Algorithm {
    NESTED_LOOP,
    SORT_MERGE,
    HASH,
    SHIN
  }

  /** The ways to wait. */
  public enum Wait {
    INTERRUPT,
    POLL
  }
}
