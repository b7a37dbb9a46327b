package dbmsim.core.machine;

import dbmsim.core.model.Simulation;
import dbmsim.core.param.Param;
import dbmsim.core.plan.Repertoire;
import dbmsim.core.unit.Frequency;
import java.util.Optional;
import java.util.Set;

/** An architecture's top parameter record: everything needed to build one machine. */
public interface Design {
  /** What {@code result_ends} means, on every machine. */
  String RESULT_ENDS =
      "Where the result lies when the clock stops. One that ends on disk is written through the"
          + " machine's disks.";

  /** Where a relation lies. */
  enum Place {
    MEMORY,
    DISK
  }

  /** A design whose result ends on disk, unless {@code result_ends} says otherwise. */
  interface EndingOnDisk extends Design {
    @Override
    @Param(value = "disk", doc = RESULT_ENDS, basis = "Assumed: the result is a stored relation.")
    default Place resultEnds() {
      return Place.DISK;
    }
  }

  Frequency clock();

  /** Where the relations lie when the clock starts. */
  default Place start() {
    return Place.DISK;
  }

  /** A design offers the key by listing the component {@code Place resultEnds}, unannotated. */
  @Param(value = "memory", doc = RESULT_ENDS, basis = "Assumed: the result is used at once.")
  default Place resultEnds() {
    return Place.MEMORY;
  }

  /**
   * All the hardware but for the disk drives, which {@link #provision} counts, and a main memory.
   */
  Cost cost();

  /** The statistic that counts the bytes used of a main memory. A study adds them to the cost. */
  default Optional<String> mainMemoryStatistic() {
    return Optional.empty();
  }

  default Provision provision() {
    return Provision.UNSTATED;
  }

  Diagram diagram();

  /** Whether the machine's plans should drop columns as soon as nothing needs them. */
  default boolean removesColumns() {
    return false;
  }

  /** Builds the devices, which declare their states, signals and statistics to the simulation. */
  Hardware build(Simulation simulation);

  /** What it can run beyond selections, inner joins on equal keys, and folds. */
  default Set<Repertoire> repertoire() {
    return Set.of();
  }
}
