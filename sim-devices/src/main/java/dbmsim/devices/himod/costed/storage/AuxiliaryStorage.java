package dbmsim.devices.himod.costed.storage;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.model.Simulation;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.devices.himod.costed.GroupHandler;
import dbmsim.devices.himod.costed.Operands;
import dbmsim.devices.himod.costed.Routine;
import dbmsim.devices.himod.costed.Store;
import dbmsim.devices.himod.costed.TupleList;
import dbmsim.devices.himod.storage.HafParameters;
import dbmsim.devices.himod.storage.StorageLevel;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.disk.DiskFile;
import dbmsim.devices.parts.disk.Transfer;
import dbmsim.devices.parts.hash.HashingUnit;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The HAFs as the host sees them: it sends a command down the channel, and wanted tuples come back.
 */
final class AuxiliaryStorage implements Store {
  private static final int COMMAND_BYTES = 64;

  private final HafParameters parameters;
  private final Memory memory;
  private final Link channel;
  private final Inbox inbox;
  private final Exchange exchange;
  private final List<Haf> hafs = new ArrayList<>();
  private final Map<Relation, ImmutableList<DiskFile>> relations = new HashMap<>();
  private ImmutableList<Step> operandSteps = ImmutableList.of();
  private long readBefore;
  private long toRead;

  AuxiliaryStorage(Simulation simulation, StorageLevel design, Bus bus, Inbox inbox) {
    this.inbox = inbox;
    parameters = design.hafs();
    memory = bus.memory();
    channel = new Link(simulation.scope("channel"), design.channel(), Optional.of(bus));
    exchange = new Exchange(simulation.scope("exchange"), design.exchange());
    ImmutableList<HashingUnit> coders = parameters.stagingCoders(design.clock());
    Haf.Shared shared =
        new Haf.Shared(design, Microprogram.of(Optional.empty()), coders, exchange, channel, inbox);
    for (int n = 0; n < parameters.count(); n++) {
      hafs.add(new Haf(simulation.scope("haf" + n), n, shared));
      exchange.attach(hafs.get(n));
    }
  }

  /** An oversize subset may hold several keys, so the host always screens. */
  @Override
  public Certainty certainty() {
    return Certainty.NONE;
  }

  @Override
  public String place() {
    return "on the HAFs, with the host building the results";
  }

  @Override
  public boolean holds(Step step) {
    return step.origin() instanceof Step.Scan;
  }

  @Override
  public int admit(Step step) {
    Step.Scan scan = (Step.Scan) step.origin();
    files(scan);
    return scan.relation().size();
  }

  @Override
  public void check(Step step) {
    step.inputs().forEach(input -> parameters.blockRecords(input.schema().width()));
  }

  @Override
  public void begin(Step step) {
    operandSteps = step.inputs();
  }

  @Override
  public Routine fetch(Step step, Function<TupleList, Routine> use) {
    Inbox.Lists lists = inbox.newLists();
    StoredOperand input = stored(step);
    return command(
        admit(step),
        () -> hafs.forEach(haf -> haf.select(input, step.schema().width(), lists)),
        (sources, targets, next) -> next,
        cpu -> use.apply(lists.sources(step.schema())));
  }

  @Override
  public Routine run(Operands operands, GroupHandler groups, Routine then) {
    List<StoredOperand> inputs = new ArrayList<>();
    for (Step step : operandSteps) {
      inputs.add(
          holds(step) ? stored(step) : inMemory(operands.list(Side.values()[inputs.size()])));
    }
    Runnable start =
        () -> {
          exchange.begin();
          hafs.forEach(haf -> haf.group(operands, inputs));
        };
    return command(operands.tuples(), start, groups, then);
  }

  /** Staging is about half of an operator. */
  @Override
  public double shareDone() {
    return inbox.isExpecting() ? (tuplesRead() - readBefore) / (2.0 * Math.max(1, toRead)) : 0;
  }

  long loadCycles() {
    return exchange.firstStaged();
  }

  private Routine command(int tuples, Runnable start, GroupHandler groups, Routine then) {
    return cpu -> {
      readBefore = tuplesRead();
      toRead = tuples;
      channel.submit(new Transfer(COMMAND_BYTES, start));
      return inbox.serve(hafs.size(), groups, then);
    };
  }

  private long tuplesRead() {
    return hafs.stream().mapToLong(Haf::tuplesRead).sum();
  }

  private StoredOperand stored(Step step) {
    return new StoredOperand(files((Step.Scan) step.origin()), step.onTheWay());
  }

  private ImmutableList<DiskFile> files(Step.Scan scan) {
    return relations.computeIfAbsent(
        scan.relation(),
        relation ->
            hafs.stream().map(haf -> haf.store(relation, parameters)).collect(toImmutableList()));
  }

  /** An earlier operator's result, which the HAFs draw from main memory over the channel. */
  private StoredOperand inMemory(TupleList list) {
    Relation relation = list.unload(memory);
    return new StoredOperand(
        IntStream.range(0, hafs.size())
            .mapToObj(n -> Haf.stretch(relation, n, parameters, channel))
            .collect(toImmutableList()),
        ImmutableList.of());
  }
}
