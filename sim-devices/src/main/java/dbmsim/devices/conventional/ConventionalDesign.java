package dbmsim.devices.conventional;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Hardware;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.CostParameters;
import dbmsim.devices.conventional.computer.DiskParameters;
import dbmsim.devices.conventional.computer.WorkspaceParameters;
import dbmsim.devices.conventional.methods.FilterParameters;

/** The parameters of a conventional computer. */
public record ConventionalDesign(
    @Param(
            value = "20 MHz",
            min = "1 kHz",
            max = "10 GHz",
            doc = "The clock in which time is counted.",
            basis = "Assumed: HIMOD's, so that cycles compare.")
        Frequency clock,
    @Param(
            value = "partition-hash",
            doc =
                "How records with equal keys are brought together. With auto, the paper's formulas"
                    + " pick a method for each operator.",
            basis = "Bratbergsengen, 1984, sections 2 to 5.")
        Algorithm algorithm,
    @Section("The memory in which operators work.") WorkspaceParameters workspace,
    @Section("The processor's time for each thing that it does to a record.") CostParameters costs,
    @Section("The disk, which holds the relations, the work files and the result.")
        DiskParameters disk,
    @Section(
            value = "The bit filters of partition-hash-filter.",
            when = "algorithm is partition-hash-filter|auto")
        FilterParameters filter,
    @Param(
            value = "0.85",
            min = "0.1",
            max = "1",
            doc =
                "The share of the workspace that a partition is planned to fill. The rest is room"
                    + " for chance.",
            basis = "Bratbergsengen, 1984, section 4, suggests 0.7 to 0.9.",
            when = "algorithm is partition-hash|partition-hash-filter|auto")
        double fillFactor,
    @Param(
            value = "false",
            doc =
                "Whether two more buffers let scans read a page ahead, and writes go on behind the"
                    + " processor.",
            basis = "The paper's figures have no overlap of transfer and processing.")
        boolean doubleBuffering)
    implements Design {

  @Override
  public Cost cost() {
    boolean filters = algorithm == Algorithm.PARTITION_HASH_FILTER || algorithm == Algorithm.AUTO;
    long bytes = workspace.bytes() + (filters ? filter.size().bytes() : 0);
    return Cost.PROCESSOR.plus(Cost.ofRam(bytes * Byte.SIZE));
  }

  @Override
  public Diagram diagram() {
    String pages = workspace.pages() + " pages of " + workspace.pageSize().text();
    return Diagram.of(
        Diagram.Tier.of(
            Diagram.Shape.MODULES,
            "Processor",
            Diagram.Block.of("processor", algorithm.text()).unit("busy")),
        Diagram.Tier.of(Diagram.Shape.BUS, "Workspace", Diagram.Block.of("workspace", pages)),
        Diagram.Tier.of(
            Diagram.Shape.MODULES,
            "Disk",
            Diagram.Block.of("disk", "relations, work files and the result").unit("busy")));
  }

  @Override
  public boolean removesColumns() {
    return true;
  }

  @Override
  public Hardware build(Simulation simulation) {
    Computer computer = Computer.build(simulation, workspace, costs, disk, doubleBuffering);
    return plan -> new Conventional(this, computer, plan);
  }
}
