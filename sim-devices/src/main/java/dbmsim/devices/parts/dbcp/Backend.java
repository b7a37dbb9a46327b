package dbmsim.devices.parts.dbcp;

import dbmsim.devices.himod.software.Operands;

/** A back-end as the host's software knows it: something that filters behind a bus interface. */
public interface Backend {
  BusInterfaceUnit busInterface();

  /** The memory that the host must set aside for its bucket heads. */
  int tableBytes();

  /** Whether it must be told where the keys lie, with KEY and FIELD. */
  boolean needsKeyFormats();

  /**
   * Where the program with this label begins.
   *
   * @throws ParameterException if there is none
   */
  int entry(String label);

  /** Selects the code that was compiled for an operator. Hardware has none. */
  default void select(Operands operands) {}

  /** A guess at how much of the current job is done. */
  default double shareDone() {
    return 0;
  }
}
