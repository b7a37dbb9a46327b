package dbmsim.devices.conventional.computer;

import dbmsim.core.model.Simulation;

/** The parts of the machine, as every method is given them. */
public record Computer(
    WorkspaceParameters size,
    boolean doubleBuffering,
    Processor processor,
    Workspace workspace,
    PagedDisk disk,
    Tally tally) {
  /** Hash lists need an input and an output buffer at once. */
  private static final int BUFFERS = 2;

  public static Computer build(
      Simulation simulation,
      WorkspaceParameters size,
      CostParameters costs,
      DiskParameters timing,
      boolean doubleBuffering) {
    int pageBytes = size.pageBytes();
    int limit = size.pages() + (doubleBuffering ? 2 * BUFFERS : BUFFERS);
    PagedDisk disk = new PagedDisk(simulation.scope("disk"), timing, pageBytes);
    return new Computer(
        size,
        doubleBuffering,
        new Processor(simulation.scope("processor"), costs, disk),
        new Workspace(simulation.scope("workspace"), limit, pageBytes),
        disk,
        Tally.declare(simulation.scope("software")));
  }

  /** The most files that a merge can read, or a split write, at once: each needs a page. */
  public int ways() {
    return size.pages();
  }

  /** How many records fit in the workspace. */
  public int capacity(int width) {
    return size.bytes() / width;
  }

  /** How many records fit when one page of the workspace serves as a third buffer. */
  public int capacityBesideBuffer(int width) {
    return (size.bytes() - disk.pageBytes()) / width;
  }
}
