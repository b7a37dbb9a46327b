package dbmsim.devices.himod.storage;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Cost;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.signal.Signal;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.himod.software.Crew;
import dbmsim.devices.himod.software.Firmware;
import dbmsim.devices.himod.software.Firmware.Ending;
import dbmsim.devices.himod.software.PlanImage;
import dbmsim.devices.himod.storage.StorageBoard.Count;
import dbmsim.devices.himod.storage.StorageBoard.Event;
import dbmsim.devices.himod.storage.StorageBoard.Slot;
import dbmsim.devices.parts.dbcp.Coprocessor;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.disk.Drive;
import dbmsim.devices.parts.hash.HashingUnit;
import dbmsim.devices.parts.io.DiskController;
import dbmsim.devices.parts.io.Link;
import dbmsim.devices.parts.io.LinkPort;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.program.Program;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The hardware of a hash-and-filter processor. Shin, 1996, section 5, leaves its insides open. Here
 * an MC68030 is the controller, and the filter is HIMOD's coprocessor. They share a local bus and a
 * memory with two disks and with the ports of the channel and the exchange bus.
 */
final class Haf {
  /** For the program, its stack, the plan, and the program's tables of subsets and modules. */
  private static final int PROGRAM_BYTES = 256 * 1024;

  /** Two inboxes, and two tuples whose layout is being changed. */
  private static final int TUPLE_BUFFERS = 4;

  private final Scope scope;
  private final int number;
  private final StorageLevel level;
  private final StorageBoard board;
  private final Coprocessor filter;
  private final DiskController disk;
  private long firstStaged;

  /** What all HAFs have in common. */
  record Shared(
      StorageLevel level,
      Program program,
      Microprogram microprogram,
      ImmutableList<HashingUnit> coders,
      Link channel,
      Link exchange) {}

  Haf(Scope scope, int number, Shared shared) {
    this.scope = scope;
    this.number = number;
    level = shared.level();
    ParameterException.require(
        ramBytes(level) < Integer.MAX_VALUE,
        "hafs.buffer",
        "with hafs.subsets and hafs.memory, it needs more than the 2 GiB that a HAF can address");
    Memory memory = new Memory(scope.child("memory"), Size.of(ramBytes(level), Unit.B));
    Bus bus = new Bus(scope.child("bus"), level.bus(), memory, 0);
    board = new StorageBoard(scope, level, bus, shared.program(), Firmware.Role.HAF, number);
    declareStates(board.firmware);
    declareCounts();
    board.firmware.onEnding(Ending.OUT_OF_MEMORY, Haf::programTooLarge);
    board.firmware.onEnding(Ending.DISK_FULL, this::diskFull);

    filter =
        new Coprocessor(
            scope.child("dbcp"), 1, level.hafs().filter(), shared.microprogram(), bus, bus);
    board.firmware.listenTo(filter.busInterface(), 0);

    plugPanel();
    StagingCoders coders = new StagingCoders(scope, shared.coders());
    coders.tell(board.firmware.processor().watch());
    board.plug(Slot.CODERS, coders);
    board.plugChannel(shared.channel(), scope.path() + ".channel");
    board.plugExchange(shared.exchange(), scope.path() + ".exchange");
    disk = plugDisk("disk", Slot.RELATION_DISK, Event.RELATION_DISK_DONE);
    DiskController subsetDisk = plugDisk("subset_disk", Slot.SUBSET_DISK, Event.SUBSET_DISK_DONE);
    Signal writing =
        scope
            .child("buffers")
            .number(
                "writing",
                HafParameters.SPARE_MODULES,
                "The buffer modules that are being written.");
    subsetDisk.watchWrites(writes -> writing.set(Math.min(writes, HafParameters.SPARE_MODULES)));
  }

  /** One HAF, without its disks. */
  static Cost cost(StorageLevel level) {
    HafParameters hafs = level.hafs();
    return hafs.cost()
        .plus(Cost.ofRam(Byte.SIZE * (ramBytes(level) - hafs.ramBytes())))
        .plus(DiskController.cost(hafs.blockWords()).plus(LinkPort.COST).times(2));
  }

  /** The size of its memory, from which the firmware takes all that it needs. */
  private static long ramBytes(StorageLevel level) {
    HafParameters hafs = level.hafs();
    long words = TUPLE_BUFFERS * (1L + hafs.blockWords()) + level.subsetBlocks();
    return hafs.ramBytes() + words * Memory.WORD + PROGRAM_BYTES;
  }

  /** Starts it, with its stretch of each relation on its disk, and gives its copy of the plan. */
  PlanImage start(Step plan) {
    PlanImage copy = PlanImage.write(plan, board.image.memory(), PlanImage.Relations.OUTSIDE);
    Map<Relation, int[]> stretches = new HashMap<>();
    int table =
        board.image.write(
            copy.scans().stream()
                .map(scan -> stretches.computeIfAbsent(scan.relation(), this::store))
                .flatMapToInt(Arrays::stream)
                .toArray());
    board.describe(table, disk.end());
    board.image.setBackends(board.image.write(backends()));
    board.image.open(copy);
    board.firmware.start();
    return copy;
  }

  /** The cycle at which it had all its tuples of the first operator, or 0. */
  long firstStaged() {
    return firstStaged;
  }

  /** Its share of a result that ends on disk, read back from there in no time. */
  Relation storedResult(Schema schema) {
    long bytes = board.count(Count.RESULT_WORDS).getAsLong() * Memory.WORD;
    return disk.readBack(disk.end(), (int) (bytes / schema.width()), schema);
  }

  long tuplesRead() {
    return board.count(Count.TUPLES_READ).getAsLong();
  }

  /** Gives the words of a {@code struct stretch}. */
  private int[] store(Relation relation) {
    int hafs = level.hafs().count();
    int first = (int) ((long) relation.size() * number / hafs);
    int rows = (int) (relation.size() * (number + 1L) / hafs) - first;
    return new int[] {disk.store(relation, first, rows), rows};
  }

  /** The words of a {@code struct backends} that has one coprocessor. */
  private int[] backends() {
    int[] entries =
        Arrays.stream(PlanImage.Grouping.values())
            .mapToInt(each -> filter.entry(each.label()))
            .toArray();
    return Crew.ofOneCoprocessor(level.hafs().filter().queueDepth())
        .words(filter.tableBytes(), 0, entries);
  }

  private DiskController plugDisk(String name, Slot slot, Event done) {
    DiskController controller =
        new DiskController(
            scope.child(name),
            new Drive(level.disk(), "disk", scope.clock()),
            level.hafs().blockWords(),
            board.bus,
            board.input(done));
    controller.states().forEach(state -> state.governedBy("hafs.count"));
    board.plug(slot, controller);
    return controller;
  }

  private void plugPanel() {
    long capacity = level.hafs().memory().bytes();
    Scope memory = scope.child("memory");
    Signal held = memory.number("held", capacity, "The bytes of tuples in local memory.");
    Counter peak = memory.counter("peak", "bytes", "The most bytes of tuples held at once.");
    board.plugPanel(
        bytes -> {
          held.set(Math.min(bytes, capacity));
          peak.raiseTo(bytes);
        },
        () -> firstStaged = firstStaged == 0 ? scope.kernel().now() : firstStaged);
  }

  private ParameterException diskFull() {
    return new ParameterException(
        "disk.cylinders",
        ("the subset files of %s need more than the %s blocks of %s that its disk holds."
                + " Raise it, or hafs.buffer if the disk has room")
            .formatted(scope.path(), level.subsetBlocks(), level.hafs().buffer().text()));
  }

  private static ParameterException programTooLarge() {
    return new ParameterException(
        "host.program",
        "with its stack, the plan and the values of the query's expressions, it needs more than the"
            + " 256 KiB that a HAF has beside its buffers");
  }

  private static void declareStates(Firmware controller) {
    controller.busy("scanning", "steps through a block and selects tuples");
    controller.calculates();
    controller.busy("hashing", "hashes keys to choose a HAF or a subset");
    controller.busy("staging", "moves tuples into local memory or a buffer module");
    controller.busy("commanding", "talks to the filter");
    controller.busy("sending", "walks the lists of wanted tuples");
    controller.busy("pooling", "clears the bit array, or adds another HAF's to it");
    controller.busy("storing", "gathers the result into blocks");
    controller.waiting("bits_wait", "the bits of the other HAFs' sources");
    controller.waiting("result_wait", "a block of the result to be written");
    controller.waiting("block_wait", "a block from a disk or the host");
    controller.waiting("exchange_wait", "the exchange bus");
    controller.waiting("buffer_wait", "a buffer module to be written");
    controller.waiting("peer_wait", "the other HAFs to finish staging");
    controller.waiting("filter_wait", "the filter to find a group");
    controller.waiting("channel_wait", "the channel");
    controller.processor().states().forEach(state -> state.governedBy("hafs.count"));
  }

  private void declareCounts() {
    scope.counter(
        "tuples_read",
        "tuples",
        "Tuples of operands read, not counting subset files.",
        board.count(Count.TUPLES_READ));
    scope.counter(
        "tuples_sent", "tuples", "Tuples sent to the host.", board.count(Count.TUPLES_SENT));
    scope.counter(
        "targets_dropped",
        "tuples",
        "Target tuples that the bit array ruled out.",
        board.count(Count.TARGETS_DROPPED));
    scope.counter(
        "loads_filtered",
        "loads",
        "Fillings of local memory that were filtered.",
        board.count(Count.LOADS_FILTERED));
    scope.counter(
        "oversize_subsets",
        "subsets",
        "Subsets that could neither fit nor be split, and went to the host whole.",
        board.count(Count.OVERSIZE_SUBSETS));
    Scope buffers = scope.child("buffers");
    buffers.counter(
        "splits",
        "splits",
        "Times that tuples were split into subsets.",
        board.count(Count.SPLITS));
    buffers.counter(
        "tuples", "tuples", "Tuples put into subsets.", board.count(Count.TUPLES_SPLIT));
    buffers.counter(
        "subsets_dropped",
        "subsets",
        "Subsets never read, since a side that the operator needs was empty.",
        board.count(Count.SUBSETS_DROPPED));
  }
}
