package dbmsim.devices.himod.software;

import com.google.common.collect.ImmutableList;
import com.google.common.math.IntMath;
import dbmsim.core.StalledException;
import dbmsim.core.machine.Design.Place;
import dbmsim.core.machine.Machine;
import dbmsim.core.machine.StepTally;
import dbmsim.core.model.Scope;
import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.devices.himod.software.Firmware.Ending;
import dbmsim.devices.parts.disk.Drive;
import dbmsim.devices.parts.io.DiskController;
import dbmsim.devices.parts.io.InterruptController;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.Peripheral;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The disks of an executed host, wired to it and described to its firmware as {@code struct disks}
 * in files.h. The firmware does all the reading, partitioning and writing.
 */
@SuppressWarnings("EnumOrdinal") // The enums list their constants as files.h does.
public final class HostDisks {
  /** What a machine's parameters say of its disks. */
  public record Settings(HostDiskParameters disks, Place dataStarts, Place resultEnds) {}

  /** The members of {@code struct disk_counts}. */
  private enum Count {
    TUPLES_SCANNED,
    PARTITIONINGS,
    TUPLES_PARTITIONED,
    TUPLES_SPILLED,
    RUNS_WRITTEN
  }

  /** The members of {@code struct file}. */
  private enum FileMember {
    TUPLES,
    RECORD_WORDS,
    BLOCK_TUPLES,
    FIRST_DISK,
    SHARES,
    EXTENTS
  }

  private static final int EXTENTS = 24;
  private static final int FIRST_ROWS = 2;

  // Where the devices' registers are, clear of the doorbells'.
  private static final int EVENTS = 0xFFFF9000;
  private static final int LOADED = 0xFFFF9010;
  private static final int CONTROLLERS = 0xFFFF9100;
  private static final int CONTROLLER_BYTES = 7 * Memory.WORD;

  /** Above the back-ends', so that the host can wait for a disk while a group is ready. */
  private static final int INTERRUPT_LEVEL = 3;

  private final Settings settings;
  private final MachineImage image;
  private final List<DiskController> disks = new ArrayList<>();
  private final int counts;
  private long loadCycles;

  /** The controllers are the board's next masters. */
  HostDisks(Scope scope, Firmware host, Board board, Settings settings) {
    this.settings = settings;
    image = host.image();
    counts = image.write(new int[Count.values().length]);
    InterruptController events = new InterruptController(host.line(0, INTERRUPT_LEVEL));
    host.processor().map(EVENTS, 2 * Memory.WORD, events);
    host.processor().map(LOADED, Memory.WORD, new LoadLatch(scope));
    HostDiskParameters parameters = settings.disks();
    for (int n = 0; n < parameters.count(); n++) {
      DiskController disk =
          new DiskController(
              scope.simulation().scope("disk" + n),
              new Drive(parameters.geometry(), "disks.geometry", scope.clock()),
              parameters.bufferWords(),
              board.next(),
              events.input(n));
      host.processor().map(CONTROLLERS + n * CONTROLLER_BYTES, CONTROLLER_BYTES, disk);
      disk.states().forEach(state -> state.governedBy("disks.count"));
      disks.add(disk);
    }
    declare(scope, host);
    explainEndings(host);
  }

  /** Lays out the plan and the relations, and starts the host on them. */
  Machine start(Step root, Firmware host, RunningQuery.Grouper grouper) {
    boolean onDisk = settings.dataStarts() == Place.DISK;
    PlanImage plan =
        PlanImage.write(
            root,
            image.memory(),
            onDisk ? PlanImage.Relations.OUTSIDE : PlanImage.Relations.IN_MEMORY);
    plan.steps().forEach(placed -> requireFit(placed.step().schema().width()));
    int shares = onDisk ? store(plan.scans()) : Memory.NIL;
    int result =
        settings.resultEnds() == Place.DISK
            ? image.write(new int[FileMember.EXTENTS.ordinal() + EXTENTS])
            : Memory.NIL;
    int words = settings.disks().bufferWords();
    int top = disks.get(0).end();
    image.setDisks(
        image.write(
            disks.size(), CONTROLLERS, EVENTS, LOADED, words, top, shares, result, counts, 0, 0));
    return new Running(plan, root.schema(), result, new RunningQuery(plan, host, grouper));
  }

  private void declare(Scope scope, Firmware host) {
    host.busy("reading", "asks for blocks and links their tuples");
    host.busy("partitioning", "hashes tuples into the buffers of partitions");
    host.busy("writing", "packs tuples into blocks for the disks");
    host.waiting("disk_wait", "a disk");
    scope.counter(
        "partitionings",
        "times",
        "Times that operands, or a partition of them, were hashed into files.",
        () -> count(Count.PARTITIONINGS));
    scope.counter(
        "tuples_partitioned",
        "tuples",
        "Tuples written to partitions, at all depths.",
        () -> count(Count.TUPLES_PARTITIONED));
    scope.counter(
        "tuples_spilled",
        "tuples",
        "Result tuples that went to the disks for want of memory.",
        () -> count(Count.TUPLES_SPILLED));
    scope.counter(
        "runs_written",
        "runs",
        "Sorted runs that a sort wrote for want of memory, in all passes.",
        () -> count(Count.RUNS_WRITTEN));
  }

  private static void explainEndings(Firmware host) {
    Map.of(
            Ending.OUT_OF_MEMORY,
            "it has too little room for the disks' buffers and the operators' tables. Raise it",
            Ending.KEY_TOO_LARGE,
            "the tuples with one key do not fit in it, and partitioning cannot divide them. Raise"
                + " it, or use data with less skew",
            Ending.GROUP_TOO_LARGE,
            "the tuples of an operator without a key do not fit in it, and cannot be partitioned."
                + " Raise it",
            Ending.RESULT_TOO_LARGE,
            "the result does not fit in it. Raise it, or set result_ends to disk")
        .forEach(
            (reason, cause) ->
                host.onEnding(reason, () -> new ParameterException("memory.size", cause)));
    host.onEnding(
        Ending.DISK_FULL,
        () ->
            new ParameterException(
                "disks.count", "the work files need more of each disk than the host can address"));
  }

  private void requireFit(int width) {
    ParameterException.require(
        width <= settings.disks().bufferWords() * Memory.WORD,
        "disks.buffer",
        "must hold the widest record, which has " + width + " bytes");
  }

  /** Stores each relation once, and gives the address of the scans' {@code struct share}s. */
  private int store(List<Step.Scan> scans) {
    Map<Relation, List<Integer>> stored = new HashMap<>();
    return image.write(
        scans.stream()
            .flatMap(scan -> stored.computeIfAbsent(scan.relation(), this::shares).stream())
            .mapToInt(Integer::intValue)
            .toArray());
  }

  private List<Integer> shares(Relation relation) {
    List<Integer> words = new ArrayList<>();
    for (int n = 0, first = 0; n < disks.size(); n++) {
      int rows = IntMath.divide(relation.size() - first, disks.size() - n, RoundingMode.UP);
      words.add(disks.get(n).store(relation, first, rows));
      words.add(rows);
      first += rows;
    }
    return words;
  }

  private long count(Count count) {
    return Integer.toUnsignedLong(image.memory().read(counts + count.ordinal() * Memory.WORD));
  }

  /** Reads the {@code struct file} at an address off the disks, as files.c lays it out. */
  private Relation readBack(int file, Schema schema) {
    int tuples = member(file, FileMember.TUPLES, 0);
    int blockTuples = member(file, FileMember.BLOCK_TUPLES, 0);
    int firstDisk = member(file, FileMember.FIRST_DISK, 0);
    if (tuples < 0 || blockTuples <= 0) {
      throw new StalledException("the host's program left no result file on the disks");
    }
    Relation relation = new Relation(schema);
    for (int block = 0; relation.size() < tuples; block++) {
      int row = block / disks.size();
      int extent = IntMath.log2(row / FIRST_ROWS + 1, RoundingMode.DOWN);
      int before = (row + FIRST_ROWS - (FIRST_ROWS << extent)) * blockTuples;
      int position =
          member(file, FileMember.EXTENTS, extent) + before * (schema.width() / Memory.WORD);
      disks
          .get(Math.floorMod(block + firstDisk, disks.size()))
          .readBack(position, Math.min(blockTuples, tuples - relation.size()), schema)
          .forEach(relation::add);
    }
    return relation;
  }

  private int member(int file, FileMember member, int index) {
    return image.memory().read(file + (member.ordinal() + index) * Memory.WORD);
  }

  /** The firmware writes to it whenever an operator has what it waited for. */
  private final class LoadLatch implements Peripheral {
    private final Scope scope;

    LoadLatch(Scope scope) {
      this.scope = scope;
    }

    @Override
    public int read(int offset) {
      return 0;
    }

    @Override
    public void write(int offset, int word) {
      if (loadCycles == 0 && settings.dataStarts() == Place.DISK) {
        loadCycles = scope.kernel().now();
      }
    }
  }

  /** A running query, with what the disks add to it. */
  private final class Running implements Machine {
    private final PlanImage plan;
    private final Schema schema;
    private final int resultFile;
    private final Machine query;

    Running(PlanImage plan, Schema schema, int resultFile, Machine query) {
      this.plan = plan;
      this.schema = schema;
      this.resultFile = resultFile;
      this.query = query;
    }

    @Override
    public boolean finished() {
      return query.finished();
    }

    @Override
    public Relation result() {
      return resultFile == Memory.NIL ? query.result() : readBack(resultFile, schema);
    }

    @Override
    public long loadCycles() {
      return loadCycles;
    }

    /** Reading the stored relations counts as half. */
    @Override
    public double progress() {
      if (settings.dataStarts() == Place.MEMORY) {
        return query.progress();
      }
      long stored = plan.scans().stream().mapToLong(scan -> scan.relation().size()).sum();
      double read = (double) count(Count.TUPLES_SCANNED) / Math.max(1, stored);
      return Math.min(
          1, (read + (double) image.groupingsDone() / Math.max(1, plan.groupings())) / 2);
    }

    @Override
    public ImmutableList<StepTally> tallies() {
      return query.tallies();
    }

    @Override
    public ImmutableList<String> notes() {
      ImmutableList.Builder<String> notes = ImmutableList.<String>builder().addAll(query.notes());
      String where = disks.size() == 1 ? "one disk" : disks.size() + " disks";
      if (settings.dataStarts() == Place.DISK) {
        notes.add("The relations were read from " + where + ".");
      }
      if (count(Count.PARTITIONINGS) > 0) {
        notes.add("Operands did not fit in memory, and were partitioned to " + where + ".");
      }
      if (count(Count.RUNS_WRITTEN) > 0) {
        notes.add("A sort did not fit in memory, and merged its runs from " + where + ".");
      }
      if (count(Count.TUPLES_SPILLED) > 0) {
        notes.add("Results did not fit in memory, and waited on " + where + ".");
      }
      if (resultFile != Memory.NIL) {
        notes.add("The result was written to " + where + ".");
      }
      return notes.build();
    }
  }
}
