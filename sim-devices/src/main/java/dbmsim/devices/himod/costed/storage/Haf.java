package dbmsim.devices.himod.costed.storage;

import com.google.common.collect.ImmutableList;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.model.Trail;
import dbmsim.core.model.Witness;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.himod.costed.CoprocessorDriver;
import dbmsim.devices.himod.costed.CostedProcessor;
import dbmsim.devices.himod.costed.Cpu;
import dbmsim.devices.himod.costed.Dispatcher;
import dbmsim.devices.himod.costed.Operands;
import dbmsim.devices.himod.costed.Routine;
import dbmsim.devices.himod.costed.TupleList;
import dbmsim.devices.himod.storage.HafParameters;
import dbmsim.devices.himod.storage.StorageLevel;
import dbmsim.devices.parts.dbcp.Commands;
import dbmsim.devices.parts.dbcp.Coprocessor;
import dbmsim.devices.parts.dbcp.ListPair;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.disk.Carrier;
import dbmsim.devices.parts.disk.Disk;
import dbmsim.devices.parts.disk.DiskFile;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.disk.Drive;
import dbmsim.devices.parts.disk.Transfer;
import dbmsim.devices.parts.hash.HashingUnit;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A hash-and-filter processor (Shin, 1996, section 5). It reads its stretch of both operands and
 * passes each tuple to the HAF that owns its hash address. Then it filters what it owns, one
 * filling of local memory at a time, and sends the wanted groups to the host.
 *
 * <p>That section leaves its insides open. Here an MC68030 is the controller, and the filter is
 * HIMOD's coprocessor, working on local memory.
 */
final class Haf {
  /** The clocks in which a word is moved into local memory or a buffer module. */
  private static final int MOVE_CLOCKS = 2;

  private final int number;
  private final @Nullable Witness witness;
  private final int mostSplits;
  private final CostedProcessor controller;
  private final HafAccounts accounts;
  private final CoprocessorDriver filter;
  private final Dispatcher dispatcher;
  private final LocalMemory local;
  private final StagingCoders coders;
  private final Disk disk;
  private final Disk subsetDisk;
  private final BufferModules buffers;
  private final Exchange exchange;
  private final Sender sender;
  private final Deque<Subset> stack = new ArrayDeque<>();

  /** What all HAFs have in common. */
  record Shared(
      StorageLevel design,
      Microprogram microprogram,
      ImmutableList<HashingUnit> coders,
      Exchange exchange,
      Link channel,
      Inbox inbox) {}

  Haf(Scope scope, int number, Shared shared) {
    HafParameters parameters = shared.design().hafs();
    this.number = number;
    witness = scope.simulation().witness();
    mostSplits = parameters.splits();
    exchange = shared.exchange();
    // The bound on tuples is LocalMemory's. The bucket heads come on top of it.
    Memory memory = new Memory(scope.child("memory"), Size.of(2, Unit.GIB));
    Bus bus = new Bus(scope.child("bus"), shared.design().bus(), memory, 0);
    controller = new CostedProcessor(scope, bus);
    accounts = HafAccounts.declare(scope, controller);
    Coprocessor dbcp =
        new Coprocessor(
            scope.child("dbcp"), 1, parameters.filter(), shared.microprogram(), bus, bus);
    filter = new CoprocessorDriver(dbcp, 1, memory, accounts.commanding());
    dispatcher =
        new Dispatcher(
            ImmutableList.of(filter), false, accounts.commanding(), accounts.filterWait());
    local = new LocalMemory(scope.child("memory"), memory, parameters.memory());
    coders = new StagingCoders(scope, shared.coders(), accounts.hashing());
    DiskGeometry geometry = shared.design().disk();
    disk = new Disk(scope.child("disk"), new Drive(geometry, "disk", scope.clock()));
    subsetDisk = new Disk(scope.child("subset_disk"), new Drive(geometry, "disk", scope.clock()));
    buffers = new BufferModules(scope.child("buffers"), parameters, subsetDisk);
    sender = new Sender(shared.channel(), shared.inbox(), accounts);
  }

  /** Spends the time in which a record is moved for a controller. */
  static void move(Cpu cpu, HafAccounts accounts, int width) {
    cpu.doing(accounts.staging());
    cpu.stall((TupleList.RECORD + width) / Memory.WORD * MOVE_CLOCKS);
  }

  /** Puts its stretch of a relation on its disk, before time starts. */
  DiskFile store(Relation relation, HafParameters parameters) {
    return stretch(relation, number, parameters, disk);
  }

  /** HAF {@code n}'s stretch of a relation, in blocks of whole records. */
  static DiskFile stretch(Relation relation, int n, HafParameters hafs, Carrier carrier) {
    int width = relation.schema().width();
    return DiskFile.store(carrier, hafs.blockRecords(width) * width, relation, n, hafs.count());
  }

  long tuplesRead() {
    return accounts.read().value();
  }

  /** Starts to send the records that pass the input's selections, which have this width. */
  void select(StoredOperand input, int width, Inbox.Lists lists) {
    controller.start(
        read(input, Key.NONE, sender.to(lists, Side.SOURCE, Key.NONE, width), sender.finish()));
  }

  /** Starts on a join or fold, whose inputs are the source and, if it has one, the target. */
  void group(Operands operands, List<StoredOperand> inputs) {
    subsetDisk.clear();
    coders.prepare(operands);
    buffers.open(operands, 1);
    Routine rest =
        exchange.meet(accounts.peerWait(), filter.prepare(operands, cpu -> staged(operands)));
    for (int i = inputs.size() - 1; i >= 0; i--) {
      rest =
          read(
              inputs.get(i),
              operands.key(Side.values()[i]),
              router(operands, Side.values()[i]),
              rest);
    }
    controller.start(rest);
  }

  private Routine read(StoredOperand input, Key key, BlockReader.Visitor selected, Routine then) {
    DiskFile file = input.files().get(number);
    Selection selection = new Selection(input.steps(), file.width());
    return new BlockReader(
        file,
        accounts,
        (cpu, bytes, record, next) -> {
          accounts.read().increment();
          boolean passes = selection.apply(cpu, bytes, record);
          Trail trail = trailOf(key, input.steps(), bytes, record);
          if (trail != null) {
            trail.tell(controller.name(), "takes it from its block");
            if (!passes) {
              trail.reject(controller.name());
            }
          }
          return passes ? selected.visit(cpu, selection.record(), 0, next) : next;
        },
        then);
  }

  /** Hashes a tuple and passes it to its owner, unless a NULL keeps it from matching. */
  private BlockReader.Visitor router(Operands operands, Side side) {
    Key key = operands.key(side);
    int width = width(operands, side);
    return (scanning, bytes, record, next) ->
        key.excludes(bytes, record)
            ? next
            : cpu -> {
              coders.load(cpu, key, bytes, record);
              Haf owner = exchange.owner(coders.address(0));
              Trail trail = trailOf(key, List.of(), bytes, record);
              if (trail != null) {
                trail.tell(controller.name(), "hashes it to " + owner.controller.name());
              }
              Routine stage =
                  arrived ->
                      owner.local.hasRoom((long) TupleList.RECORD + width)
                          ? keep(arrived, owner.local, side, key, bytes, record, width, next)
                          : putInSubset(owner, side, key, bytes, record, 1, next);
              return owner == this
                  ? stage
                  : exchange
                      .bus()
                      .carry(new Transfer(width, () -> {}), accounts.exchangeWait(), stage);
            };
  }

  private Routine keep(
      Cpu cpu,
      LocalMemory memory,
      Side side,
      Key key,
      byte[] bytes,
      int record,
      int width,
      Routine then) {
    memory.add(side, key, bytes, record, width);
    move(cpu, accounts, width);
    return then;
  }

  private Routine putInSubset(
      Haf owner, Side side, Key key, byte[] bytes, int record, int coder, Routine then) {
    int address = coders.address(coder);
    Trail trail = trailOf(key, List.of(), bytes, record);
    if (trail != null) {
      trail.tell(owner.controller.name(), "puts it into the subset file of address " + address);
    }
    return owner.buffers.put(side, bytes, record, address, accounts, then);
  }

  private @Nullable Trail trailOf(Key key, List<Step.Streaming> way, byte[] bytes, int record) {
    Witness.Lookout lookout = witness == null ? null : witness.lookout(key, way);
    return lookout == null ? null : lookout.find(bytes, record);
  }

  /** If any tuple overflowed, those in local memory must follow it into the subsets. */
  private Routine staged(Operands operands) {
    if (!buffers.isUsed()) {
      return filterLocal(operands);
    }
    return split(operands, 1, lists(operands, local.lists(), accounts.scanning()));
  }

  private Routine nextSubset(Operands operands) {
    local.clear();
    Subset subset = stack.poll();
    if (subset == null) {
      return sender.finish();
    }
    Sender.Records files =
        (side, visitor, then) -> new BlockReader(subset.file(side), accounts, visitor, then);
    if (local.hasRoom(subset.bytes())) {
      return both(
          files,
          side -> loader(side, operands.key(side), width(operands, side)),
          cpu -> filterLocal(operands));
    } else if (subset.isIdentical() || subset.splits() == mostSplits) {
      accounts.oversize().increment();
      return sender.group(operands, files, cpu -> nextSubset(operands));
    }
    buffers.open(operands, subset.splits() + 1);
    return split(operands, subset.splits() + 1, files);
  }

  private BlockReader.Visitor loader(Side side, Key key, int width) {
    return (scanning, bytes, record, next) ->
        cpu -> keep(cpu, local, side, key, bytes, record, width, next);
  }

  private Routine split(Operands operands, int coder, Sender.Records records) {
    return both(
        records,
        side ->
            (scanning, bytes, record, next) ->
                cpu -> {
                  coders.load(cpu, operands.key(side), bytes, record);
                  return putInSubset(this, side, operands.key(side), bytes, record, coder, next);
                },
        cpu -> buffers.close(operands, stack, accounts, closed -> nextSubset(operands)));
  }

  private Routine filterLocal(Operands operands) {
    accounts.loads().increment();
    int entry =
        filter.backend().entry(CoprocessorDriver.labelFor(operands.rule(), operands.single()));
    return dispatcher.run(
        Dispatcher.each(Commands.START | entry, filter.tables(), local.tuples(), local.lists()),
        (source, target, then) ->
            sender.group(
                operands, lists(operands, new ListPair(source, target), accounts.sending()), then),
        cpu -> nextSubset(operands));
  }

  private static Sender.Records lists(Operands operands, ListPair heads, State state) {
    return (side, visitor, then) ->
        LocalMemory.walk(
            side == Side.SOURCE ? heads.source() : heads.target(),
            width(operands, side),
            state,
            visitor,
            then);
  }

  private static Routine both(
      Sender.Records records, Function<Side, BlockReader.Visitor> visitors, Routine then) {
    return records.visit(
        Side.SOURCE,
        visitors.apply(Side.SOURCE),
        records.visit(Side.TARGET, visitors.apply(Side.TARGET), then));
  }

  private static int width(Operands operands, Side side) {
    return operands.list(side).schema().width();
  }
}
