package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Sizes.LONG;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Scope;

/**
 * One processor's cycles on the shared bus (MC68030 User's Manual, section 7). It asks for a turn
 * for each cycle, burst or locked sequence, so other masters come in between those and never inside
 * one. The rest of a burst arrives while the processor goes on, each word in its own cycle.
 */
final class BusCycles {
  private static final int DATA_SPACE = 1;
  private static final int PROGRAM_SPACE = 2;
  private static final int SUPERVISOR_SPACE = 4;

  private final Mc68030 processor;
  private final Kernel kernel;
  private final Core core;
  private final Bus bus;
  private final Bus.Master master;
  private final Memory memory;
  private long freeAt;
  private int burstWordsLeft;
  private int burstAddress;
  private boolean burstIsCode;
  private long burstWordDue = Kernel.NEVER;

  BusCycles(Scope scope, Mc68030 processor, Core core, Bus bus) {
    this.processor = processor;
    this.core = core;
    this.bus = bus;
    kernel = scope.kernel();
    master = bus.master(scope.path());
    memory = bus.memory();
    bus.showSizes();
  }

  /** The cycle in which its latest turn ends. */
  long freeAt() {
    return freeAt;
  }

  /**
   * Lets time pass until {@code cycle}, and takes the words of a burst on the way.
   *
   * @return false if the processor must return to the kernel, and ask again when it fires
   */
  boolean reach(long cycle) {
    return (burstWordDue > cycle || takeBurst(cycle)) && processor.workUntil(cycle);
  }

  private boolean takeBurst(long cycle) {
    // If nothing can come between, or look, the kernel need not stop at each word.
    boolean unseen = cycle < Math.min(kernel.nextDue(), kernel.unwatchedUntil());
    do {
      if (!unseen && !processor.workUntil(burstWordDue)) {
        return false;
      }
      burstAddress =
          (burstAddress & -Cache.LINE_BYTES) | ((burstAddress + LONG) & (Cache.LINE_BYTES - 1));
      read(burstAddress, burstIsCode);
      burstWordDue = --burstWordsLeft == 0 ? Kernel.NEVER : burstWordDue + bus.nextWordClocks();
    } while (burstWordDue <= cycle);
    return true;
  }

  /** Whether a miss at {@code address} is to fill the line. */
  boolean bursts(Cache cache, int address) {
    int line = address & -Cache.LINE_BYTES;
    return bus.burstWords() == Cache.LINE_WORDS
        && cache.wantsBurst(address)
        && memory.answers(line)
        && memory.answers(line + Cache.LINE_BYTES - LONG);
  }

  /** Asks for a turn. Like the other requests, it gives the cycles until that begins. */
  long request(int clocks) {
    return requestFrom(0, clocks);
  }

  long requestRead(boolean burst) {
    return request(
        bus.firstWordClocks() + (burst ? (Cache.LINE_WORDS - 1) * bus.nextWordClocks() : 0));
  }

  long requestWrite(int address) {
    long wait = requestFrom(memory.interlock.writableFrom(address), bus.firstWordClocks());
    memory.interlock.bookWrite(address, freeAt);
    return wait;
  }

  /** Asks for a turn in which to read and then write the first {@code count} long words. */
  long requestLocked(int[] addresses, int count) {
    long from = 0;
    for (int i = 0; i < count; i++) {
      from = Math.max(from, memory.interlock.lockableFrom(addresses[i]));
    }
    long wait = requestFrom(from, 2 * count * bus.firstWordClocks());
    for (int i = 0; i < count; i++) {
      memory.interlock.bookLock(addresses[i], freeAt);
    }
    return wait;
  }

  /** Takes the bus, in the cycle in which the turn begins. */
  void take() {
    master.take();
  }

  /** Reads an aligned long word in this cycle, and gives a copy to its cache. */
  int read(int address, boolean isCode) {
    int word = memory.wordAround(address);
    bus.drive(functionCode(isCode ? PROGRAM_SPACE : DATA_SPACE), address, LONG, word, true);
    if (isCode) {
      core.instructionCache.fill(address, word);
      core.code.notice(address, word);
    } else {
      core.dataCache.fill(address, word);
    }
    return word;
  }

  /** Has the rest of the line follow the long word that was read in this cycle. */
  void continueBurst(int address, boolean isCode) {
    burstAddress = address;
    burstIsCode = isCode;
    burstWordsLeft = Cache.LINE_WORDS - 1;
    burstWordDue = kernel.now() + bus.firstWordClocks();
  }

  /** Writes bytes within one long word, in this cycle. */
  void write(int address, int size, int value) {
    core.watchdog.beforeWrite(address);
    memory.writeWithinWord(address, size, value);
    bus.drive(functionCode(DATA_SPACE), address, size, value, false);
    core.dataCache.write(address, size, value);
    if (core.watch != null) {
      core.watch.wrote(address, memory.read(address & -LONG));
    }
  }

  private long requestFrom(long cycle, int clocks) {
    long wait = master.requestAfter(cycle - kernel.now(), clocks);
    freeAt = kernel.now() + wait + clocks;
    return wait;
  }

  private int functionCode(int space) {
    return core.registers.isSupervisor() ? SUPERVISOR_SPACE | space : space;
  }
}
