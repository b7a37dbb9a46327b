package dbmsim.devices.parts.dbcp;

/** What filters behind a {@link BusInterfaceUnit}: the chip, or a processor in its place. */
public interface Backend {
  BusInterfaceUnit busInterface();

  /** The memory that the host must set aside for its bucket heads. */
  int tableBytes();

  /**
   * Where the program with this label begins.
   *
   * @throws ParameterException if there is none
   */
  int entry(String label);

  /** A guess at how much of the current job is done. */
  default double shareDone() {
    return 0;
  }
}
