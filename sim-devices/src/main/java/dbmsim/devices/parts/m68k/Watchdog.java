package dbmsim.devices.parts.m68k;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Stops a program that will never end. It only looks, and so changes no run that does end.
 *
 * <p>Now and then it watches a stretch of instructions. If nothing else in the machine is due, no
 * device is touched, and the registers and memory keep coming back to the same values, the program
 * must go round for ever. A loop that escapes this proof meets the limit on instructions.
 */
final class Watchdog {
  private static final int UNWATCHED = 1 << 20;
  private static final int WATCHED = 1 << 14;

  /** A cache may hold a stale word for the first turns of a loop, so one return proves nothing. */
  private static final int RETURNS = 4;

  private final Mc68030 processor;
  private final Kernel kernel;
  private final Bus bus;

  /** What each long word that has been written held when the stretch began. */
  private final Map<Integer, Integer> overwritten = new HashMap<>();

  private int[] firstRegisters = {};
  private long firstDeviceAccesses;
  private int returns;
  private int toWatch;
  private int toSkip = UNWATCHED;
  private long worked;
  private long limit = Long.MAX_VALUE;

  Watchdog(Mc68030 processor, Kernel kernel, Bus bus) {
    this.processor = processor;
    this.kernel = kernel;
    this.bus = bus;
  }

  void limit(long instructions) {
    limit = instructions;
  }

  void beforeInstruction(Core core) {
    if (--toSkip <= 0) {
      look(core);
    }
  }

  /** The instructions that may begin before it must see one. */
  int unwatched() {
    return toSkip - 1;
  }

  void skip(int instructions) {
    toSkip -= instructions;
  }

  void beforeWrite(int address) {
    if (toWatch > 0) {
      overwritten.computeIfAbsent(address & -Memory.WORD, bus.memory()::read);
    }
  }

  private void look(Core core) {
    if (toWatch == 0) {
      beginStretch(core);
    } else {
      watch(core);
    }
  }

  private void beginStretch(Core core) {
    // Polling for a part that is at work may rightly take any time.
    if (core.accounts.state().kind() == State.Kind.BUSY || isAlone()) {
      worked += UNWATCHED;
    }
    if (worked > limit) {
      throw processor.crash(
          "it has executed over " + limit + " instructions, far more than this query can need");
    }
    firstRegisters = registers(core);
    firstDeviceAccesses = deviceAccesses(core);
    overwritten.clear();
    returns = 0;
    toWatch = isAlone() ? WATCHED : 0;
    toSkip = isAlone() ? 0 : UNWATCHED;
  }

  private void watch(Core core) {
    if (--toWatch == 0 || !isAlone() || deviceAccesses(core) != firstDeviceAccesses) {
      toWatch = 0;
      toSkip = UNWATCHED;
    } else if (isBack(core) && ++returns == RETURNS) {
      throw processor.crash(
          "it loops for ever, since its registers and memory come back to the same values and"
              + " nothing else is at work");
    }
  }

  private boolean isBack(Core core) {
    return core.pc() == firstRegisters[Registers.VISIBLE]
        && Arrays.equals(registers(core), firstRegisters)
        && overwritten.entrySet().stream()
            .allMatch(word -> bus.memory().read(word.getKey()) == word.getValue());
  }

  private boolean isAlone() {
    return kernel.nextDue() == Kernel.NEVER;
  }

  private long deviceAccesses(Core core) {
    return bus.coprocessorAccesses() + core.bus.peripherals.accesses();
  }

  /** The visible registers, and then the program counter and the status register. */
  private static int[] registers(Core core) {
    int[] values = new int[Registers.VISIBLE + 2];
    for (int n = 0; n < Registers.VISIBLE; n++) {
      values[n] = core.registers.get(n);
    }
    values[Registers.VISIBLE] = core.pc();
    values[Registers.VISIBLE + 1] = core.registers.status();
    return values;
  }
}
