package dbmsim.devices.conventional;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Hardware;
import dbmsim.core.machine.Provision;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.core.param.Type;
import dbmsim.core.plan.Repertoire;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Size;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.CostParameters;
import dbmsim.devices.conventional.computer.CostPreset;
import dbmsim.devices.conventional.computer.DiskParameters;
import dbmsim.devices.conventional.computer.WorkspaceParameters;
import dbmsim.devices.conventional.methods.FilterParameters;
import java.util.EnumSet;
import java.util.OptionalInt;
import java.util.Set;

/** The parameters of a conventional computer. */
@Type(name = "conventional", doc = "One processor, a workspace and disks (Bratbergsengen, 1984).")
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
    @Section("The disks, which hold the relations and the work files.") DiskParameters disk,
    @Param(
            value = "false",
            doc = "Whether sort-merge thins each operand by a bit filter of the other's keys.",
            basis = "Bratbergsengen, 1984, section 5, describes them. Its figures have none.",
            when = "algorithm is sort-merge|auto")
        boolean sortFilters,
    @Section(
            value = "The bit filters of partition-hash-filter and of sort_filters.",
            when = {
              "algorithm is sort-merge|partition-hash-filter|auto",
              "algorithm is not sort-merge or sort_filters is true"
            })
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
                "Whether a join plans partitions of several workspaces, where reading the larger"
                    + " operand again takes fewer transfers than splitting further.",
            basis = "Bratbergsengen, 1984, section 4, analyses them. Its figures have none.",
            when = "algorithm is partition-hash|partition-hash-filter|auto")
        boolean largePartitions,
    @Param(
            value = "auto",
            min = "1",
            max = "4096",
            unit = "pages",
            doc =
                "The pages in the input buffer, and in the output buffer. All but one are read"
                    + " ahead or written behind. With auto, there is one for each disk.",
            basis = "Bratbergsengen, 1984, section 1, has one page and one disk.")
        OptionalInt bufferPages,
    @Param(
            value = "false",
            doc =
                "Whether the input and output buffers are doubled, so that the disks go on while"
                    + " the processor works.",
            basis = "The paper's figures have no overlap of transfer and processing.")
        boolean doubleBuffering,
    Place resultEnds,
    @Param(
            value = "64 MiB",
            min = "1 B",
            max = "1 GiB",
            doc = "The memory for the result, beside the workspace. A larger result is refused.",
            basis = "Assumed: room for the result of any bundled workload.",
            when = "result_ends is memory")
        Size resultMemory)
    implements Design.EndingOnDisk {

  public ConventionalDesign {
    int pages = pagesInBuffer(bufferPages, disk, doubleBuffering);
    ParameterException.require(
        pages * workspace.pageSize().bytes() <= 1 << 28,
        "buffer_pages",
        pages
            + " pages of "
            + workspace.pageSize().text()
            + " exceed the largest buffer, 256 MiB.");
  }

  private static int pagesInBuffer(OptionalInt pages, DiskParameters disk, boolean doubled) {
    return pages.orElse(disk.count()) * (doubled ? 2 : 1);
  }

  /** The pages that can be read ahead, and also those that can be written behind. */
  int spareBuffers() {
    return pagesInBuffer(bufferPages, disk, doubleBuffering) - 1;
  }

  @Override
  public Cost cost() {
    int filters =
        switch (algorithm) {
          case NESTED_LOOP, PARTITION_HASH -> 0;
          case PARTITION_HASH_FILTER -> 1;
          case SORT_MERGE -> sortFilters ? 2 : 0;
          case AUTO -> sortFilters ? 2 : 1;
        };
    return Cost.PROCESSOR.plus(
        Cost.ofRam((tupleBytes() + filters * filter.size().bytes()) * Byte.SIZE));
  }

  @Override
  public Provision provision() {
    return new Provision(
        disk.count(),
        0,
        disk.count() * disk.bytesPerSecond(workspace.pageBytes(), clock),
        tupleBytes(),
        "1 timed as " + (costs.preset() == CostPreset.MC68030 ? "MC68030" : "VAX"));
  }

  /** The workspace, the buffers for input and for output, and any room for the result. */
  private long tupleBytes() {
    return workspace.bytes()
        + 2L * (spareBuffers() + 1) * workspace.pageBytes()
        + (resultEnds == Place.MEMORY ? resultMemory.bytes() : 0);
  }

  @Override
  public Diagram diagram() {
    boolean inMemory = resultEnds == Place.MEMORY;
    String pages =
        workspace.pages()
            + " pages of "
            + workspace.pageSize().text()
            + (inMemory ? ", and " + resultMemory.text() + " for the result" : "");
    String files = inMemory ? "relations and work files" : "relations, work files and the result";
    return Diagram.of(
        Diagram.Tier.of(
            Diagram.Shape.MODULES,
            "Processor",
            Diagram.Block.of("processor", algorithm.text()).unit("busy")),
        Diagram.Tier.of(Diagram.Shape.BUS, "Workspace", Diagram.Block.of("workspace", pages)),
        Diagram.Tier.of(
            disk.count() == 1 ? "Disk" : "Disks",
            disk.count(),
            n -> Diagram.Block.of(disk.name(n), files).unit("busy")));
  }

  @Override
  public boolean removesColumns() {
    return true;
  }

  @Override
  public Hardware build(Simulation simulation) {
    Computer computer = Computer.build(simulation, workspace, costs, disk, spareBuffers());
    return plan -> new Conventional(this, computer, plan);
  }

  @Override
  public Set<Repertoire> repertoire() {
    return EnumSet.allOf(Repertoire.class);
  }
}
