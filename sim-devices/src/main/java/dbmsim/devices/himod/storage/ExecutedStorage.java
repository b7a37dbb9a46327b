package dbmsim.devices.himod.storage;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Hardware;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.core.signal.Signal;
import dbmsim.devices.himod.software.Firmware;
import dbmsim.devices.himod.software.InstructionLimit;
import dbmsim.devices.himod.software.PlanImage;
import dbmsim.devices.himod.software.RunningQuery;
import dbmsim.devices.himod.software.Watching;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.io.Link;
import dbmsim.devices.parts.io.LinkPort;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A host and its HAFs, all running one program. They share no memory: all that passes between them
 * is a message on the channel or the exchange bus. The relations start on the HAFs' disks.
 */
public final class ExecutedStorage implements Hardware {
  private final Simulation simulation;
  private final HafParameters parameters;
  private final boolean storesResult;
  private final StorageBoard host;
  private final List<Haf> hafs = new ArrayList<>();

  public ExecutedStorage(Simulation simulation, StorageLevel level, Program program) {
    this.simulation = simulation;
    parameters = level.hafs();
    storesResult = level.storesResult();
    Memory memory = new Memory(simulation.scope("memory"), level.memory());
    Bus bus = new Bus(simulation.scope("bus"), level.bus(), memory, 0);
    Scope scope = simulation.scope("host");
    host = new StorageBoard(scope, level, bus, program, Firmware.Role.HOST, 0);
    declareHost(scope);

    Link channel = new Link(simulation.scope("channel"), level.channel());
    Haf.Shared shared =
        new Haf.Shared(
            level,
            program,
            Microprogram.of(Optional.empty()),
            parameters.stagingCoders(level.clock()),
            channel,
            new Link(simulation.scope("exchange"), level.exchange()));
    for (int n = 0; n < parameters.count(); n++) {
      hafs.add(new Haf(simulation.scope("haf" + n), n, shared));
    }
    // The host's port comes after those of the HAFs.
    host.plugChannel(channel, "channel");
  }

  /** The host, the two links and the HAFs. */
  public static Cost cost(StorageLevel level) {
    return Cost.PROCESSOR
        .plus(LinkPort.COST)
        .plus(Link.COST.times(2))
        .plus(Haf.cost(level).times(level.hafs().count()));
  }

  @Override
  public Machine start(Step plan) {
    PlanImage image = PlanImage.write(plan, host.image.memory(), PlanImage.Relations.OUTSIDE);
    InstructionLimit.impose(plan, simulation);
    Watching.begin(plan, simulation, host.image);
    return new RunningQuery(image, host.firmware, new Hafs(plan, image));
  }

  private void declareHost(Scope scope) {
    host.firmware.runsOperators();
    host.firmware.sorts();
    host.firmware.busy("receiving", "links the tuples that arrive, and queues their groups");
    host.firmware.busy("sending", "sends the HAFs a command or a result");
    host.firmware.waiting("storage_wait", "the HAFs to send a group or take a message");
    scope.counter(
        "tuples_received",
        "tuples",
        "Tuples that came over the channel.",
        host.count(StorageBoard.Count.TUPLES_RECEIVED));
    Signal queue = scope.number("queue", Integer.MAX_VALUE, "The groups that wait in main memory.");
    host.plugPanel(queue::set, () -> {});
  }

  /** The HAFs at work on one plan. */
  private final class Hafs implements RunningQuery.Grouper {
    private final Step plan;
    private final PlanImage image;
    private final List<PlanImage> copies = new ArrayList<>();

    Hafs(Step plan, PlanImage image) {
      this.plan = plan;
      this.image = image;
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
    public void check(Step step) {
      step.inputs().forEach(this::requireFit);
    }

    @Override
    public void start() {
      image.steps().stream()
          .map(PlanImage.Placed::step)
          .filter(this::holds)
          .forEach(this::requireFit);
      host.describe(Memory.NIL, 0);
      hafs.forEach(haf -> copies.add(haf.start(plan)));
    }

    @Override
    public long rows(int number) {
      return copies.stream().mapToLong(copy -> copy.rows(number)).sum();
    }

    /** Staging is about half of an operator. */
    @Override
    public double shareDone() {
      long stored = image.scans().stream().mapToLong(scan -> scan.relation().size()).sum();
      long read = hafs.stream().mapToLong(Haf::tuplesRead).sum();
      return Math.min(read, stored) / (2.0 * Math.max(1, stored));
    }

    @Override
    public long loadCycles() {
      return hafs.stream().mapToLong(Haf::firstStaged).max().orElseThrow();
    }

    /** The host deals the rows to the HAFs in turn, so taking them in turn restores their order. */
    @Override
    public Optional<Relation> storedResult() {
      if (!storesResult) {
        return Optional.empty();
      }
      List<Relation> shares = hafs.stream().map(haf -> haf.storedResult(plan.schema())).toList();
      int longest = shares.stream().mapToInt(Relation::size).max().orElseThrow();
      Relation result = new Relation(plan.schema());
      for (int row = 0; row < longest; row++) {
        for (Relation share : shares) {
          if (row < share.size()) {
            result.add(share.page(row), share.start(row));
          }
        }
      }
      return Optional.of(result);
    }

    /** Every record that a HAF handles must fit its buffers. */
    private void requireFit(Step step) {
      parameters.requireFit(step.schema().width());
    }
  }
}
