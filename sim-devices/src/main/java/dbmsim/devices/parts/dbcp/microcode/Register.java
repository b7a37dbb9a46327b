package dbmsim.devices.parts.dbcp.microcode;

/** The control unit's 32-bit pointer registers. */
public enum Register {
  /** Always zero: the end of a list. */
  NIL,
  /** The list that a command starts with, and that {@code send} hands to the host. */
  SOURCE,
  TARGET,
  /** The tuple whose key {@code extract} reads. */
  TUPLE,
  NEXT,
  LINK,
  /** Free for users' programs. */
  SPARE
}
