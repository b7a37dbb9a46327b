package dbmsim.devices.himod.costed;

import static java.util.Objects.requireNonNull;

import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.devices.parts.dbcp.Backend;
import dbmsim.devices.parts.dbcp.BusInterfaceUnit;
import dbmsim.devices.parts.dbcp.Job;
import dbmsim.devices.parts.dbcp.ListPair;
import dbmsim.devices.parts.m68k.Bus;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A general processor behind the coprocessor interface, which runs SOFT as a program (Shin and
 * Meltzer, HIMOD, section IV.B; Shin, 1996, section 4.1). Its own interface registers are local to
 * it; tuples and tables are in main memory.
 */
final class SoftwareBackend implements Backend {
  private final CostedProcessor processor;
  private final SoftwareFilter filter;
  private final BusInterfaceUnit busInterface;
  private final State commanded;
  private final State queueWait;
  private @Nullable Operands operands;

  /** Builds back-end {@code id}. It is a master on {@code port} and answers on the host's bus. */
  SoftwareBackend(
      Scope scope, int id, SoftwareFilter.Shape shape, int queueDepth, Bus port, Bus hosts) {
    processor = new CostedProcessor(scope, port);
    filter = new SoftwareFilter(scope, processor, port.memory(), shape);
    commanded = processor.busy("reporting", "takes commands and sends groups");
    queueWait = processor.waiting("queue_wait", "the host to fetch a group");
    busInterface =
        new BusInterfaceUnit(
            scope,
            id,
            queueDepth,
            Optional.empty(),
            () -> processor.wakeAfter(Bus.COPROCESSOR_CLOCKS));
    hosts.attach(busInterface);
    processor.start(this::await);
  }

  @Override
  public BusInterfaceUnit busInterface() {
    return busInterface;
  }

  @Override
  public int tableBytes() {
    return 0;
  }

  @Override
  public int entry(String label) {
    return 0;
  }

  /** Selects the code that was compiled for an operator. */
  void select(Operands next) {
    operands = next;
  }

  private Routine await(Cpu cpu) {
    cpu.idleUntil(self -> busInterface.job() != null); // STOP
    return this::begin;
  }

  private Routine begin(Cpu cpu) {
    cpu.doing(commanded);
    cpu.takeInterrupt();
    cpu.execute(Instruction.LOAD_DISPLACED, 4); // the command and its operands
    Job job = requireNonNull(busInterface.job());
    Operands keys = requireNonNull(operands);
    return job.splits()
        ? filter.split(keys, job.source(), job.target(), job.tables(), this::end)
        : filter.run(keys, job.source(), job.target(), job.level(), this::send, this::end);
  }

  private Routine send(int source, int target, Routine then) {
    Routine write =
        cpu -> {
          cpu.doing(commanded);
          cpu.execute(Instruction.STORE_DISPLACED, 2);
          busInterface.send(new ListPair(source, target));
          return then;
        };
    return cpu -> {
      cpu.doing(queueWait);
      cpu.sleepUntil(busInterface::hasRoomFor);
      return write;
    };
  }

  private Routine end(Cpu cpu) {
    cpu.doing(commanded);
    cpu.execute(Instruction.STORE_DISPLACED);
    busInterface.endJob();
    return this::await;
  }
}
