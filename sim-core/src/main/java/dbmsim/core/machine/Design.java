package dbmsim.core.machine;

import dbmsim.core.model.Simulation;
import dbmsim.core.unit.Frequency;

/** An architecture's top parameter record: everything needed to build one machine. */
public interface Design {
  /** Where the relations lie when the clock starts. */
  enum Start {
    MEMORY,
    DISK
  }

  Frequency clock();

  default Start start() {
    return Start.DISK;
  }

  Cost cost();

  Diagram diagram();

  /** Whether the machine's plans should drop columns as soon as nothing needs them. */
  default boolean removesColumns() {
    return false;
  }

  /** Builds the devices, which declare their states, signals and statistics to the simulation. */
  Hardware build(Simulation simulation);
}
