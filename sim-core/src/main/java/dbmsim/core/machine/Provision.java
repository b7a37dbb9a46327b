package dbmsim.core.machine;

/**
 * What a machine is given to work with. A comparison of architectures is fair where this is equal.
 *
 * @param disks the drives that hold relations
 * @param workDisks further drives, for work files alone
 * @param diskRate the bytes a second that {@code disks} deliver together
 * @param memoryBytes all the memory that can hold tuples
 * @param processors in a few words
 */
public record Provision(
    int disks, int workDisks, long diskRate, long memoryBytes, String processors) {
  /** For an architecture that does not say. */
  public static final Provision UNSTATED = new Provision(0, 0, 0, 0, "not stated");

  public int drives() {
    return disks + workDisks;
  }
}
