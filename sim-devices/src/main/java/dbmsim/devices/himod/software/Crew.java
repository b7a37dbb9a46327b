package dbmsim.devices.himod.software;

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

  /** How the summary says where an operator ran. */
  public String place() {
    String kind = hardware ? "coprocessor" : "software back-end";
    return (backends == 1 ? "on the " + kind : "on " + backends + " " + kind + "s")
        + (mergers == 0 ? ", with the host" : ", with merge processors")
        + " building the results";
  }
}
