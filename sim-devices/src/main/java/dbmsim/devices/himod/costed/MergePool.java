package dbmsim.devices.himod.costed;

import static java.util.Objects.requireNonNull;

import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.relation.Schema;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merge processors (Shin, 1996, section 4). The host passes groups to them through a ring in shared
 * memory, and merges a group itself when the ring is full. Each builds a list of its own, and the
 * host joins these up at the end of the operator.
 */
public final class MergePool {
  /** Makes one processor's copy of an operator's merging routine. */
  interface Handlers {
    GroupHandler create(Accounts accounts, ListBuilder output);
  }

  private static final int SLOTS_EACH = 2;
  private static final int SLOT = 2 * Memory.WORD;

  private final Memory memory;
  private final CostedProcessor host;
  private final State passing;
  private final State mergeWait;
  private final List<Merger> mergers = new ArrayList<>();
  private final int slots;
  private final int ring;
  private final int put;
  private final int taken;
  private int inHand;
  private boolean hostWaits;

  /** Builds a processor on each of the buses. */
  MergePool(Simulation simulation, CostedProcessor host, List<Bus> buses) {
    this.host = host;
    memory = buses.get(0).memory();
    passing = host.busy("passing", "passes groups to the merge processors");
    mergeWait = host.waiting("merge_wait", "the merge processors to finish");
    slots = SLOTS_EACH * buses.size();
    ring = memory.allocate((long) slots * SLOT);
    put = memory.allocate(Memory.WORD);
    taken = memory.allocate(Memory.WORD);
    buses.forEach(bus -> mergers.add(new Merger(simulation.scope("merge" + mergers.size()), bus)));
  }

  /** Begins an operator, and gives what the host does with each group. */
  GroupHandler open(Schema schema, Handlers handlers, GroupHandler hosts) {
    for (Merger merger : mergers) {
      merger.output = new ListBuilder(schema, memory);
      merger.handler = handlers.create(merger.accounts, merger.output);
    }
    return (source, target, then) ->
        cpu -> {
          cpu.doing(passing);
          int count = cpu.load(put);
          if (cpu.testAndBranch(count - cpu.load(taken) == slots)) {
            return hosts.handle(source, target, then);
          }
          cpu.store(Instruction.STORE_INDEXED, slot(count), source);
          cpu.store(Instruction.STORE_INDEXED, slot(count) + Memory.WORD, target);
          return publish(count + 1, then);
        };
  }

  /** Waits until every group is merged, and appends the processors' lists to the host's. */
  Routine close(ListBuilder output, Routine then) {
    Routine gather =
        cpu -> {
          cpu.doing(passing);
          mergers.forEach(merger -> output.appendAll(cpu, requireNonNull(merger.output)));
          return then;
        };
    return cpu -> {
      cpu.doing(mergeWait);
      cpu.sleepUntil(
          self -> {
            hostWaits = inHand > 0 || hasGroup();
            return !hostWaits;
          });
      return gather;
    };
  }

  /** A step of its own, so that no one sees the count before the slot's bus cycles have ended. */
  private Routine publish(int count, Routine then) {
    return cpu -> {
      cpu.store(put, count);
      mergers.stream()
          .filter(merger -> merger.processor.isAsleep())
          .findFirst()
          .ifPresent(merger -> merger.processor.wakeAfter(Instruction.STORE.clocks()));
      return then;
    };
  }

  private boolean hasGroup() {
    return memory.read(put) != memory.read(taken);
  }

  private int slot(int count) {
    return ring + count % slots * SLOT;
  }

  private final class Merger {
    private final CostedProcessor processor;
    private final Accounts accounts;
    private final State fetching;
    private @Nullable ListBuilder output;
    private @Nullable GroupHandler handler;

    Merger(Scope scope, Bus bus) {
      processor = new CostedProcessor(scope, bus);
      accounts = Accounts.declare(scope, processor);
      fetching = processor.busy("fetching", "takes a group from the ring");
      processor.start(this::await);
    }

    private Routine await(Cpu cpu) {
      cpu.idleUntil(self -> hasGroup());
      return this::take;
    }

    /** One step, which stands for a loop round CAS. */
    private Routine take(Cpu cpu) {
      cpu.doing(fetching);
      int count = cpu.load(taken);
      cpu.testAndBranch(cpu.load(put) == count);
      int source = cpu.load(Instruction.LOAD_INDEXED, slot(count));
      int target = cpu.load(Instruction.LOAD_INDEXED, slot(count) + Memory.WORD);
      cpu.store(taken, cpu.load(taken) + 1);
      inHand++;
      return requireNonNull(handler).handle(source, target, this::done);
    }

    private Routine done(Cpu cpu) {
      if (--inHand == 0 && hostWaits) {
        host.wake();
      }
      return await(cpu);
    }
  }
}
