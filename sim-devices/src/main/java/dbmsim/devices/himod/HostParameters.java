package dbmsim.devices.himod;

import dbmsim.core.param.Param;

/** The host's software. */
public record HostParameters(
    @Param(
            value = "true",
            doc =
                "Whether the host compares keys before it merges. Without, keys that collide in"
                    + " every coder are joined.",
            basis = "The paper calls it unnecessary, but the ROMs see only 6 bits of a character.")
        boolean screening,
    @Param(
            key = "wait",
            value = "interrupt",
            doc = "How the host waits for a group.",
            basis = "Assumed: polling takes the bus from the coprocessor.")
        Wait waitBy) {

  /** The ways to wait. */
  public enum Wait {
    INTERRUPT,
    POLL
  }
}
