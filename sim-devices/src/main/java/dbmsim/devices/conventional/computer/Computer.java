package dbmsim.devices.conventional.computer;

import dbmsim.core.machine.Tallies;
import dbmsim.core.model.Simulation;

/**
 * The parts of the machine, as every method is given them.
 *
 * @param spareBuffers the pages that can be read ahead, and also those that can be written behind
 */
public record Computer(
    WorkspaceParameters size,
    int spareBuffers,
    Processor processor,
    Workspace workspace,
    DiskArray disk,
    Tally tally,
    Tallies steps) {
  /** Hash lists need an input and an output buffer at once. */
  private static final int BUFFERS = 2;

  public static Computer build(
      Simulation simulation,
      WorkspaceParameters size,
      CostParameters costs,
      DiskParameters timing,
      int spareBuffers) {
    int pageBytes = size.pageBytes();
    int limit = size.pages() + BUFFERS * (1 + spareBuffers);
    DiskArray disks = new DiskArray(simulation, timing, pageBytes);
    return new Computer(
        size,
        spareBuffers,
        new Processor(simulation.scope("processor"), costs, spareBuffers),
        new Workspace(simulation.scope("workspace"), limit, pageBytes),
        disks,
        Tally.declare(simulation.scope("software")),
        new Tallies());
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
