package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.SOURCE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;

/**
 * Carries out the accesses that steps ask for. A read that hits the data cache is over at once. Any
 * other access is noted, and {@link #serve} then works on it until it is over, one long word at a
 * time, so a misaligned operand takes two cycles. The next step runs only after that.
 */
final class BusController {
  /** What an access is for. */
  enum Access {
    FETCH(false, true),
    /** The read that ends an address part. Its wait states lengthen the tail. */
    OPERAND(false, true),
    /** A read within a part. */
    READ(false, true),
    WRITE(true, false),
    LOCKED_READ(false, false),
    LOCKED_WRITE(true, false),
    COPROCESSOR_READ(false, false),
    COPROCESSOR_WRITE(true, false);

    private final boolean writes;
    private final boolean readsCache;

    Access(boolean writes, boolean readsCache) {
      this.writes = writes;
      this.readsCache = readsCache;
    }
  }

  private static final long NO_TURN = -1;

  /** A peripheral answers in an asynchronous cycle without wait states. */
  private static final int PERIPHERAL_CLOCKS = 3;

  final Peripherals peripherals = new Peripherals();

  private final Mc68030 processor;
  private final Kernel kernel;
  private final Core core;
  private final Bus bus;
  private final BusCycles cycles;
  private final Overlap time;
  private final Cache dataCache;
  private final Counter dataHits;
  private final Counter dataMisses;
  private final int[] lockedWords = new int[4];
  private int lockedCount;
  private boolean holdsLock;

  private Access access = Access.READ;
  private int address;
  private int bytesLeft;
  private int latch;
  private long data;
  private boolean requested;
  private boolean burst;

  BusController(Scope scope, Mc68030 processor, Core core, Bus bus, BusCycles cycles) {
    this.processor = processor;
    this.core = core;
    this.bus = bus;
    this.cycles = cycles;
    kernel = scope.kernel();
    time = core.time;
    dataCache = core.dataCache;
    dataHits = scope.counter("data_cache_hits", "reads", "Long words read from the data cache.");
    dataMisses =
        scope.counter(
            "data_cache_misses", "reads", "Long words of data that had to be read from memory.");
  }

  /** Reads {@code size} bytes, without sign, into a latch. */
  void read(Access kind, int from, int size, int toLatch) {
    if (core.watch != null) {
      core.watch.read(from);
    }
    int offset = from & (LONG - 1);
    if (kind != Access.LOCKED_READ && hits(from, size)) {
      int value = dataCache.word(from) << (Byte.SIZE * offset) >>> Sizes.unusedBits(size);
      data = Integer.toUnsignedLong(value);
      core.registers.set(toLatch, value);
      countHit(kind == Access.OPERAND);
    } else {
      latch = toLatch;
      begin(kind, from, size, 0);
    }
  }

  /** Whether a read would be over at once. */
  boolean hits(int from, int size) {
    return (from & (LONG - 1)) + size <= LONG && dataCache.holds(from);
  }

  /** All that the latest read gave. A bit field may span five bytes, which no latch can hold. */
  long wideData() {
    return data;
  }

  void write(int to, int size, long value) {
    begin(Access.WRITE, to, size, value);
  }

  /** Brings a long word of code into the processor. */
  void fetch(int from) {
    time.drain(kernel.now());
    latch = SOURCE;
    begin(Access.FETCH, from, LONG, 0);
  }

  /** Begins a read-modify-write sequence, whose operands {@link #lock} then names. */
  void beginLocked() {
    lockedCount = 0;
    holdsLock = false;
  }

  void lock(int operand, int size) {
    lockedWords[lockedCount++] = operand;
    if ((operand & (LONG - 1)) + size > LONG) {
      lockedWords[lockedCount++] = operand + LONG;
    }
  }

  void writeLocked(int to, int size, int value) {
    begin(Access.LOCKED_WRITE, to, size, value);
  }

  boolean hasCoprocessorAt(int register) {
    return bus.hasCoprocessorAt(register);
  }

  void readCoprocessor(int register, int toLatch) {
    latch = toLatch;
    begin(Access.COPROCESSOR_READ, register, LONG, 0);
  }

  void writeCoprocessor(int register, int value) {
    begin(Access.COPROCESSOR_WRITE, register, LONG, value);
  }

  boolean isBusy() {
    return bytesLeft > 0;
  }

  /**
   * Works on the access until it is over.
   *
   * @return false if the processor must return to the kernel, and go on when it fires
   */
  boolean serve() {
    while (isBusy()) {
      if (!requested) {
        if (!cycles.reach(time.end())) {
          return false;
        }
        long wait =
            access.readsCache ? beginRead() : access == Access.WRITE ? beginWrite() : beginOther();
        if (wait == NO_TURN) {
          continue;
        }
        time.add(wait);
        requested = true;
        if (wait > 0 && !processor.awaitBus(wait)) {
          return false;
        }
      }
      requested = false;
      cycles.take();
      transfer();
    }
    return true;
  }

  /** Like the next two, it gives the cycles until its turn on the bus, or {@link #NO_TURN}. */
  private long beginRead() {
    Cache cache = access == Access.FETCH ? core.instructionCache : dataCache;
    if (cache.holds(address)) {
      takeFromCache();
      return NO_TURN;
    } else if (postpone(cycles.freeAt()) || !isInMemory()) {
      return NO_TURN;
    }
    burst = cycles.bursts(cache, address);
    return cycles.requestRead(burst);
  }

  private long beginWrite() {
    return postpone(cycles.freeAt()) || !isInMemory() ? NO_TURN : cycles.requestWrite(address);
  }

  /** A locked sequence has one turn for all its cycles. */
  private long beginOther() {
    boolean inLock = holdsLock && !isForCoprocessor();
    burst = false;
    if (postpone(inLock ? 0 : cycles.freeAt())) {
      return NO_TURN;
    } else if (isForCoprocessor()) {
      if (bus.hasCoprocessorAt(address)) {
        return cycles.request(Bus.coprocessorClocks(address));
      }
      busError();
    } else if (isInMemory()) {
      if (!inLock) {
        holdsLock = true;
        return cycles.requestLocked(lockedWords, lockedCount);
      }
      transfer();
    }
    return NO_TURN;
  }

  /** Lengthens the part so that its cycle comes no sooner than {@code from}, if that is needed. */
  private boolean postpone(long from) {
    long late = Math.max(kernel.now(), from) - time.end();
    if (late > 0) {
      time.add(late);
    }
    return late > 0;
  }

  private void begin(Access kind, int at, int size, long value) {
    access = kind;
    address = at;
    bytesLeft = size;
    data = value;
  }

  /** Serves half of a misaligned operand, or a word that a burst has brought meanwhile. */
  private void takeFromCache() {
    if (access == Access.FETCH) {
      bytesLeft = 0;
    } else {
      receive(dataCache.word(address));
      countHit(access == Access.OPERAND && bytesLeft == 0);
    }
  }

  private void countHit(boolean endsAddressPart) {
    dataHits.increment();
    time.add(Bus.MEMORY_CLOCKS);
    if (endsAddressPart) {
      time.operandHit();
    }
  }

  /** Says whether memory answers. If not, the cycle has been dealt with. */
  private boolean isInMemory() {
    if (peripherals.mayAnswer(address) && servePeripheral()) {
      return false;
    } else if (bus.memory().answers(address & -LONG)) {
      return true;
    }
    busError();
    return false;
  }

  private boolean servePeripheral() {
    Peripherals.Window window = peripherals.at(address);
    if (window == null || access == Access.FETCH) {
      return false;
    }
    time.add(PERIPHERAL_CLOCKS);
    int at = address;
    if (access.writes) {
      int size = pieceBytes();
      window.write(at, size, send(size));
    } else {
      receive(window.read(at));
    }
    return true;
  }

  private void busError() {
    bytesLeft = 0;
    core.exceptions.busError(address, access.writes);
  }

  private void transfer() {
    if (isForCoprocessor()) {
      transferWithCoprocessor();
      return;
    }
    time.add(bus.firstWordClocks());
    if (access.writes) {
      writeMemory(address, pieceBytes());
    } else {
      readMemory(address & -LONG);
    }
    if (bytesLeft == 0 && (access.writes || access == Access.OPERAND)) {
      time.addToTail(bus.firstWordClocks() - Bus.MEMORY_CLOCKS);
    }
  }

  private void writeMemory(int at, int size) {
    cycles.write(at, size, send(size));
  }

  private void readMemory(int longWord) {
    boolean isCode = access == Access.FETCH;
    receive(cycles.read(longWord, isCode));
    if (burst) {
      cycles.continueBurst(longWord, isCode);
    }
    if (isCode) {
      core.countFetch();
    } else {
      dataMisses.increment();
    }
  }

  private void transferWithCoprocessor() {
    bytesLeft = 0;
    time.add(Bus.coprocessorClocks(address));
    if (access.writes) {
      bus.writeCoprocessor(address, (int) data);
    } else {
      core.registers.set(latch, bus.readCoprocessor(address));
    }
  }

  /** The bytes of the operand that lie in the present long word. */
  private int pieceBytes() {
    return Math.min(bytesLeft, LONG - (address & (LONG - 1)));
  }

  private void receive(int word) {
    int size = pieceBytes();
    int piece = word << (Byte.SIZE * (address & (LONG - 1))) >>> Sizes.unusedBits(size);
    data = data << (Byte.SIZE * size) | Integer.toUnsignedLong(piece);
    core.registers.set(latch, (int) data);
    address += size;
    bytesLeft -= size;
  }

  private int send(int size) {
    address += size;
    bytesLeft -= size;
    return (int) (data >> (Byte.SIZE * bytesLeft)) & Sizes.mask(size);
  }

  private boolean isForCoprocessor() {
    return access == Access.COPROCESSOR_READ || access == Access.COPROCESSOR_WRITE;
  }
}
