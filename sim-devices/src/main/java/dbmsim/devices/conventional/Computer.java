package dbmsim.devices.conventional;

import dbmsim.core.model.Simulation;

/** The parts that all routines use. */
record Computer(
    ConventionalDesign design, Processor processor, Workspace workspace, Disk disk, Tally tally) {
  /** Hash lists need an input and an output buffer at once. */
  private static final int BUFFERS = 2;

  static Computer build(Simulation simulation, ConventionalDesign design) {
    int pageBytes = design.workspace().pageBytes();
    int limit = design.workspace().pages() + (design.doubleBuffering() ? 2 * BUFFERS : BUFFERS);
    Disk disk = new Disk(simulation.scope("disk"), design.disk(), pageBytes);
    return new Computer(
        design,
        new Processor(simulation.scope("processor"), design.costs(), disk),
        new Workspace(simulation.scope("workspace"), limit, pageBytes),
        disk,
        Tally.declare(simulation.scope("software")));
  }

  /** The most ways of a merge or a split. */
  int ways() {
    return design.workspace().pages();
  }

  /** How many records fit in the workspace. */
  int capacity(int width) {
    return design.workspace().bytes() / width;
  }

  /** How many records fit when one page of the workspace serves as a third buffer. */
  int capacityBesideBuffer(int width) {
    return (design.workspace().bytes() - disk.pageBytes()) / width;
  }
}
