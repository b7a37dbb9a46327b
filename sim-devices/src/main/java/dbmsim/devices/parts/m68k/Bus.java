package dbmsim.devices.parts.m68k;

import dbmsim.core.kernel.Arbiter;
import dbmsim.core.kernel.Causes;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Resource;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.signal.Bundle;
import dbmsim.core.signal.Notation;
import dbmsim.core.unit.Delay;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The MC68030's bus. A master asks for one cycle or burst at a time, waits for its turn, and then
 * drives the lines. Memory cycles are synchronous, 2 clocks and 1 for each further word of a burst;
 * coprocessor cycles are asynchronous.
 */
public final class Bus {
  /** The clocks of a memory cycle without wait states, which instruction timings include. */
  public static final int MEMORY_CLOCKS = 2;

  /** The clocks of an asynchronous cycle. */
  public static final int COPROCESSOR_CLOCKS = 3;

  private static final int RESPONSE_CLOCKS = 5;
  private static final int BURST_WORDS = 4;
  private static final int USER_DATA = 1;
  private static final int REGISTER_MASK = 0x1F;

  // The places of the signals.
  private static final int ADDRESS = 0;
  private static final int DATA = 1;
  private static final int FUNCTION_CODE = 2;
  private static final int READ_WRITE = 3;
  private static final int SIZE = 4;
  private static final int SIGNALS = 5;

  private final Scope scope;
  private final Kernel kernel;
  private final Memory memory;
  private final int waitStates;
  private final boolean burst;
  private final Arbiter arbiter;
  private final Resource lines;
  private final Causes causes;
  private final Turns turns;
  private final Delay grant;
  private final List<CoprocessorInterface> coprocessors = new ArrayList<>();
  private final Bundle signals = new Bundle(SIGNALS);
  private final Counter reads;
  private final Counter writes;
  private final Counter coprocessorCycles;
  private boolean showsSizes;
  private int masters;
  private @Nullable State handover;

  /** The master of the last turn that was booked, until it has taken the bus. */
  private @Nullable Master lastInLine;

  public Bus(Scope scope, BusParameters parameters, Memory memory, int waitStates) {
    this.scope = scope;
    kernel = scope.kernel();
    this.memory = memory;
    this.waitStates = waitStates;
    burst = parameters.burst();
    arbiter = new Arbiter(kernel, parameters.grant().cycles(scope.clock()));
    lines = new Resource(scope);
    causes = kernel.causes();
    turns = new Turns(kernel);
    grant = parameters.grant();
    signals.add(
        ADDRESS, scope.signal("address", 32, Notation.HEX, "The address of the latest transfer."));
    signals.add(DATA, scope.signal("data", 32, Notation.HEX, "The word of the latest transfer."));
    signals.add(
        FUNCTION_CODE,
        scope.number(
            "fc", 7, "The function code: 1 or 5 for data, 2 or 6 for code, 7 for a coprocessor."));
    signals.add(READ_WRITE, scope.flag("rw", "1 for a read, 0 for a write."));
    reads = scope.counter("reads", "words", "Words read from memory.");
    writes = scope.counter("writes", "words", "Words written to memory.");
    coprocessorCycles =
        scope.counter(
            "coprocessor_accesses",
            "accesses",
            "Reads and writes of coprocessor interface registers.");
  }

  public Memory memory() {
    return memory;
  }

  long coprocessorAccesses() {
    return coprocessorCycles.value();
  }

  public void attach(CoprocessorInterface coprocessor) {
    coprocessors.add(coprocessor);
  }

  /** Connects a master. The first one holds the bus at the start. */
  public Master master(String name) {
    Master master = new Master(masters++, lines.busy(name, "carries the transfers of " + name));
    master.owning.governedBy("memory.wait_states", "memory.ports", "bus.burst", "clock");
    if (masters == 2) {
      handover = lines.busy("handover", "passes to another master");
      handover.governedBy(grant).governedBy("memory.ports");
    }
    return master;
  }

  /** The most words that one turn may read. */
  public int burstWords() {
    return burst ? BURST_WORDS : 1;
  }

  /** The clocks that the first word of a turn takes. */
  public int firstWordClocks() {
    return MEMORY_CLOCKS + waitStates;
  }

  /** The clocks that each further word of a burst takes. */
  public int nextWordClocks() {
    return 1 + waitStates;
  }

  public static int coprocessorClocks(int address) {
    return (address & REGISTER_MASK) == CoprocessorInterface.RESPONSE
        ? RESPONSE_CLOCKS
        : COPROCESSOR_CLOCKS;
  }

  /** Adds the size lines, for a master that writes less than whole long words. */
  void showSizes() {
    if (!showsSizes) {
      showsSizes = true;
      signals.add(
          SIZE,
          scope.number(
              "size",
              Memory.WORD,
              "The bytes of the latest transfer, which are the low ones of data."));
    }
  }

  /** Drives the lines for the transfer of a long word of data to or from memory. */
  public void drive(int where, int word, boolean read) {
    drive(USER_DATA, where, Memory.WORD, word, read);
  }

  void drive(int code, int where, int bytes, int word, boolean read) {
    if (waitStates > 0 && causes.isRecording()) {
      // The other clocks of a memory cycle are part of its master's instruction timings.
      causes.charge(lines.stateAt(kernel.now()), waitStates);
    }
    (read ? reads : writes).increment();
    show(code, where, bytes, word, read);
  }

  boolean hasCoprocessorAt(int where) {
    return selected(where) != null;
  }

  public int readCoprocessor(int where) {
    int word = select(where).read(where & REGISTER_MASK);
    show(CoprocessorInterface.CPU_SPACE, where, registerBytes(where), word, true);
    return word;
  }

  public void writeCoprocessor(int where, int word) {
    select(where).write(where & REGISTER_MASK, word);
    show(CoprocessorInterface.CPU_SPACE, where, registerBytes(where), word, false);
  }

  private static int registerBytes(int where) {
    return (where & REGISTER_MASK) < CoprocessorInterface.OPERAND ? Short.BYTES : Memory.WORD;
  }

  private CoprocessorInterface select(int where) {
    coprocessorCycles.increment();
    CoprocessorInterface coprocessor = selected(where);
    if (coprocessor == null) {
      throw new BusError(where);
    }
    return coprocessor;
  }

  private @Nullable CoprocessorInterface selected(int where) {
    for (int i = 0; i < coprocessors.size(); i++) {
      if (coprocessors.get(i).isSelected(CoprocessorInterface.CPU_SPACE, where)) {
        return coprocessors.get(i);
      }
    }
    return null;
  }

  private void show(int code, int where, int bytes, int word, boolean read) {
    signals.touch((1 << SIGNALS) - 1);
    signals.set(SIZE, bytes);
    signals.set(READ_WRITE, read ? 1 : 0);
    signals.set(FUNCTION_CODE, code);
    signals.set(DATA, word);
    signals.set(ADDRESS, where);
  }

  /** One master's request and grant lines. */
  public final class Master {
    private final int id;
    private final State owning;
    private long booked;
    private long handoverAfter;

    private Master(int id, State owning) {
      this.id = id;
      this.owning = owning;
    }

    /** Asks for a turn of {@code clocks}, and gives the cycles until it is granted. */
    public long request(long clocks) {
      return queue(untilFree(), clocks);
    }

    /** Like {@link #request}, but holds the bus unused if it comes within {@code least} cycles. */
    long requestAfter(long least, long clocks) {
      long untilFree = untilFree();
      if (least > 0) {
        arbiter.request(id, Math.max(0, least - arbiter.request(id, 0)));
      }
      return queue(untilFree, clocks);
    }

    private long untilFree() {
      return Math.max(0, arbiter.freeAt() - kernel.now());
    }

    private long queue(long untilFree, long clocks) {
      long wait = arbiter.request(id, clocks);
      if (wait > untilFree) {
        bookHandover(untilFree, wait - untilFree);
      }
      if (causes.isRecording()) {
        explain(wait, clocks);
      }
      booked = clocks;
      lastInLine = this;
      return wait;
    }

    private void explain(long wait, long clocks) {
      long start = kernel.now() + wait;
      turns.add(handover == null ? owning : handover, start);
      turns.await();
      turns.add(owning, start + clocks);
    }

    /** Puts the next clocks of its turn down to the bus, on the critical path. */
    public void charge(long clocks) {
      causes.charge(owning, clocks);
    }

    /** Nobody else can have the bus between the turn before and this one, so it is not idle. */
    private void bookHandover(long untilFree, long cycles) {
      if (lastInLine != null) {
        lastInLine.handoverAfter = cycles;
      } else if (handover != null && untilFree > 0) {
        lines.follow(handover, cycles);
      } else if (handover != null) {
        lines.occupy(handover, cycles);
      }
    }

    /** Takes the bus, in the cycle in which the turn was granted. */
    public void take() {
      lines.occupy(owning, booked);
      if (handoverAfter > 0 && handover != null) {
        lines.follow(handover, handoverAfter);
      }
      handoverAfter = 0;
      if (lastInLine == this) {
        lastInLine = null;
      }
    }
  }
}
