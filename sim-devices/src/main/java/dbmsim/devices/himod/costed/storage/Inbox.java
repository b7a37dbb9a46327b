package dbmsim.devices.himod.costed.storage;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.model.Trail;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.Schema;
import dbmsim.core.signal.Signal;
import dbmsim.devices.himod.costed.CostedProcessor;
import dbmsim.devices.himod.costed.Cpu;
import dbmsim.devices.himod.costed.GroupHandler;
import dbmsim.devices.himod.costed.Routine;
import dbmsim.devices.himod.costed.TupleList;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.watch.Places;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The host's end of the channel: lists that grow in main memory, and a queue of finished groups.
 */
final class Inbox {
  /** The heads of a group's lists, or word that a HAF has finished. */
  static final int NOTICE_BYTES = 2 * Memory.WORD;

  private final Memory memory;
  private final CostedProcessor host;
  private final State receiving;
  private final State storageWait;
  private final Deque<Integer> notices = new ArrayDeque<>();
  private final Signal queueSignal;
  private final Counter received;
  private int working;

  Inbox(Scope scope, CostedProcessor host, Memory memory) {
    this.memory = memory;
    this.host = host;
    receiving = host.busy("receiving", "takes a group from its queue");
    storageWait = host.waiting("storage_wait", "the HAFs to send a group");
    queueSignal = scope.number("queue", Integer.MAX_VALUE, "The groups that wait in main memory.");
    received = scope.counter("tuples_received", "tuples", "Tuples that came over the channel.");
  }

  /** A source list and a target list on their way in. */
  final class Lists {
    private final int[] heads = new int[Side.values().length];
    private final int[] tails = new int[Side.values().length];
    private int size;

    void append(Side side, Key key, byte[] bytes, int record, int width) {
      int tuple = memory.allocate((long) TupleList.RECORD + width);
      memory.write(tuple + TupleList.RECORD, bytes, record, width);
      Places places = memory.places();
      Trail trail =
          places == null
              ? null
              : places.put(key, (long) tuple + TupleList.RECORD, bytes, record, width);
      if (trail != null) {
        trail.tell("channel", "has carried it to the host");
      }
      if (heads[side.ordinal()] == Memory.NIL) {
        heads[side.ordinal()] = tuple;
      } else {
        memory.write(tails[side.ordinal()], tuple);
      }
      tails[side.ordinal()] = tuple;
      size++;
      received.increment();
    }

    /** Queues them for the host as a group. */
    void post() {
      int notice = memory.allocate(NOTICE_BYTES);
      memory.write(notice, heads[Side.SOURCE.ordinal()]);
      memory.write(notice + Memory.WORD, heads[Side.TARGET.ordinal()]);
      notices.add(notice);
      queueSignal.set(notices.size());
      host.wake();
    }

    /** The source list, when nothing was sent but that. */
    TupleList sources(Schema schema) {
      return new TupleList(schema, heads[Side.SOURCE.ordinal()], size);
    }
  }

  Lists newLists() {
    return new Lists();
  }

  void hafFinished() {
    if (--working == 0) {
      host.wake();
    }
  }

  boolean isExpecting() {
    return working > 0;
  }

  /** The host's loop, which hands over groups until so many HAFs have finished. */
  Routine serve(int hafs, GroupHandler groups, Routine then) {
    working = hafs;
    return new Routine() {
      @Override
      public Routine step(Cpu cpu) {
        cpu.doing(receiving);
        if (cpu.testAndBranch(notices.isEmpty())) {
          return working == 0 ? then : await(this);
        }
        int notice = notices.remove();
        queueSignal.set(notices.size());
        return groups.handle(cpu.load(notice), cpu.load(notice + Memory.WORD), this);
      }
    };
  }

  private Routine await(Routine then) {
    return cpu -> {
      cpu.doing(storageWait);
      cpu.sleepUntil(self -> working == 0 || !notices.isEmpty()); // STOP
      return awake -> {
        awake.doing(receiving);
        awake.takeInterrupt();
        return then;
      };
    };
  }
}
