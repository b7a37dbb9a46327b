package dbmsim.devices.himod.software;

import com.google.common.primitives.Ints;

/**
 * The processors that work for a host.
 *
 * @param hardware whether the back-ends are coprocessors, not MC68030s
 * @param polls whether the host asks them again and again, instead of awaiting an interrupt
 * @param parallelHashing whether source and target are hashed as two jobs
 */
public record Crew(
    int backends,
    boolean hardware,
    int queueDepth,
    boolean polls,
    boolean parallelHashing,
    int mergers) {

  public static Crew ofOneCoprocessor(int queueDepth) {
    return new Crew(
        1, /* hardware= */ true, queueDepth, /* polls= */ false, /* parallelHashing= */ false, 0);
  }

  /**
   * The words of {@code struct backends}, with where the split and each grouping's program begin.
   */
  public int[] words(int tableBytes, int splitEntry, int[] entries) {
    int[] first = {
      backends,
      hardware ? 1 : 0,
      polls ? 1 : 0,
      parallelHashing ? 1 : 0,
      mergers,
      tableBytes,
      splitEntry
    };
    return Ints.concat(first, entries);
  }

  /** How the summary says where an operator ran. */
  public String place() {
    String kind = hardware ? "coprocessor" : "software back-end";
    return (backends == 1 ? "on the " + kind : "on " + backends + " " + kind + "s")
        + (mergers == 0 ? ", with the host" : ", with merge processors")
        + " building the results";
  }
}
