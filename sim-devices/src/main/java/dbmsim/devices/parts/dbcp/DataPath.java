package dbmsim.devices.parts.dbcp;

import static java.util.Objects.requireNonNull;

import dbmsim.core.model.Scope;
import dbmsim.core.plan.Side;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.devices.parts.dbcp.filter.AssociativeMemory;
import dbmsim.devices.parts.dbcp.filter.FilterUnit;
import dbmsim.devices.parts.dbcp.filter.JoinAttributeExtractor;
import dbmsim.devices.parts.dbcp.microcode.Control;
import dbmsim.devices.parts.dbcp.microcode.Flag;
import dbmsim.devices.parts.dbcp.microcode.Nanoword;
import dbmsim.devices.parts.dbcp.microcode.Register;
import dbmsim.devices.parts.hash.HashCoder;
import dbmsim.devices.parts.m68k.Memory;
import org.jspecify.annotations.Nullable;

/** The pointer registers, and the wiring of control lines and flags to the filter unit. */
final class DataPath {
  private static final Control[] CONTROLS = Control.values();

  private final FilterUnit filter;
  private final JoinAttributeExtractor extractor;
  private final TransmittalAndRetrieval retrieval;
  private final BusInterfaceUnit busInterface;
  private final Watchdog watchdog;
  private final @Nullable LookAhead lookAhead;
  private final @Nullable AssociativeMemory associative;
  private final int[] registers = new int[Register.values().length];
  private final Signal tupleSignal;
  private final byte[] part = new byte[HashCoder.KEY_CHARACTERS];
  private int bottom;
  private int tuples;
  private long readBefore;

  DataPath(
      Scope scope,
      FilterUnit filter,
      JoinAttributeExtractor extractor,
      BusInterfaceUnit busInterface,
      Watchdog watchdog,
      Refinements refinements,
      Memory memory) {
    this.filter = filter;
    this.extractor = extractor;
    this.busInterface = busInterface;
    this.watchdog = watchdog;
    retrieval = new TransmittalAndRetrieval(scope, filter, memory);
    tupleSignal = scope.signal("tuple", 32, Notation.HEX, "The address of the tuple in hand.");
    lookAhead = refinements.lookAhead() ? new LookAhead(scope, filter) : null;
    associative =
        refinements
            .associativeMemory()
            .map(sizes -> new AssociativeMemory(scope.child("associative"), sizes, filter))
            .orElse(null);
  }

  void begin(Job job) {
    set(Register.SOURCE, job.source());
    set(Register.TARGET, job.target());
    retrieval.begin(job);
    bottom = job.level();
    filter.setSp(bottom);
    filter.keep(FilterUnit.Keep.BOTH);
    if (lookAhead != null) {
      lookAhead.hold(false);
    }
    if (associative != null) {
      associative.enable(!job.splits());
    }
    watchdog.begin(job.tuples());
    tuples = job.tuples();
    readBefore = retrieval.tuplesRead();
  }

  /** The first division is about a third of a job, and the bottom HAC counts through the rest. */
  double shareDone() {
    double read = (double) (retrieval.tuplesRead() - readBefore) / Math.max(1, tuples);
    return read <= 1 ? read / 3 : (1 + 2.0 * filter.bottomBucket() / filter.buckets()) / 3;
  }

  /** Whether the HAC takes this cycle to look ahead for a push that is held back. */
  boolean looksAhead() {
    return lookAhead != null && lookAhead.step();
  }

  /** The associative memory. A program that uses one is refused on a chip that has none. */
  AssociativeMemory associative() {
    return requireNonNull(associative);
  }

  int get(Register register) {
    return registers[register.ordinal()];
  }

  void set(Register register, int value) {
    registers[register.ordinal()] = value;
    if (register == Register.TUPLE) {
      tupleSignal.set(value);
    }
  }

  boolean test(Flag flag) {
    return switch (flag) {
      case ALWAYS -> true;
      case NO_TUPLE -> get(Register.TUPLE) == Memory.NIL;
      case NO_NEXT -> get(Register.NEXT) == Memory.NIL;
      case NO_LINK -> get(Register.LINK) == Memory.NIL;
      case PAIRED -> filter.isPaired();
      case MORE -> extractor.hasMore();
      case NULL_KEY -> extractor.isNullKey();
      case SIEVED -> isSieved();
      case IDENTICAL -> filter.isIdentical();
      case WANTED -> filter.isWanted();
      case EXHAUSTED -> filter.isExhausted();
      case SEARCHING -> !filter.isWanted() && !filter.isExhausted();
      case TOP -> filter.sp() == filter.levels() - 1;
      case BOTTOM -> filter.sp() == bottom;
      case FITS -> associative().fits();
      case RESPONDING -> associative().isResponding();
    };
  }

  /** Has the extractor start on the tuple in hand, unless it is part way through a key. */
  void openKey() {
    if (!extractor.isOpen()) {
      if (get(Register.TUPLE) == Memory.NIL) {
        throw new MicrocodeFault(
            "'extract' has no tuple: the register holds nil, which is outside memory");
      }
      extractor.open(get(Register.TUPLE), filter.side());
      retrieval.countReading(get(Register.TUPLE), extractor.keyOffset());
      watchdog.work();
    }
  }

  /**
   * Whether a read would be of a head that the SAT shows to be stale, and so needs no bus cycle.
   */
  boolean readsEmptyBucket(Nanoword word) {
    return word.place() != Nanoword.Place.POINTER
        && !filter.isOccupied(sideOf(word), bucketOf(word));
  }

  /** The address that a read or write goes to. */
  int address(Nanoword word) {
    if (word.place() == Nanoword.Place.POINTER) {
      return get(word.pointer());
    }
    if (bucketOf(word) == filter.buckets()) {
      throw new MicrocodeFault("the HAC points past the last bucket, outside the hash table");
    }
    if (word.place() != Nanoword.Place.HEAD && word.access() == Nanoword.Access.READ) {
      retrieval.countRetrieval(sideOf(word), bucketOf(word));
    }
    return retrieval.headAddress(sideOf(word), bucketOf(word));
  }

  /**
   * Raises the control lines and moves a register. Each acts on the values from before this cycle.
   */
  void clock(Nanoword word) {
    // Control lists the lines that use a value before those that change it.
    for (int lines = word.controls(); lines != 0; lines &= lines - 1) {
      raise(CONTROLS[Integer.numberOfTrailingZeros(lines)]);
    }
    if (word.moveTo() != Register.NIL) {
      set(word.moveTo(), get(word.moveFrom()));
    }
  }

  private void raise(Control control) {
    switch (control) {
      case MARK -> {
        retrieval.countFiling();
        filter.mark();
      }
      case COMPARE -> filter.compare();
      case HASH -> filter.hash(part, extractor.takePart(part));
      case CLEAR -> clear();
      case REWIND -> filter.rewind();
      case SEEK -> filter.seek();
      case STEP -> filter.step();
      case SEND -> {
        watchdog.work();
        busInterface.send(new ListPair(get(Register.SOURCE), get(Register.TARGET)));
      }
      case PUSH -> push();
      case POP -> pop();
      case KEEP_SOURCE -> filter.keep(FilterUnit.Keep.SOURCE);
      case KEEP_EITHER -> filter.keep(FilterUnit.Keep.EITHER);
      case SOURCE_SIDE -> filter.setSide(Side.SOURCE);
      case TARGET_SIDE -> filter.setSide(Side.TARGET);
      case MATCH -> associative().match();
      case STAGE -> stage();
      case UNLOAD -> unload();
    }
  }

  private boolean isSieved() {
    return (associative != null && associative.isUnmatched()) || filter.isSieved();
  }

  private void clear() {
    filter.clear();
    if (associative != null) {
      associative.clear();
    }
  }

  private void push() {
    if (test(Flag.TOP)) {
      throw new MicrocodeFault("stack overflow: 'push' at the top level");
    } else if (lookAhead != null) {
      lookAhead.hold(true);
    } else {
      filter.setSp(filter.sp() + 1);
    }
  }

  private void pop() {
    if (test(Flag.BOTTOM)) {
      throw new MicrocodeFault("stack underflow: 'pop' at the bottom level");
    }
    filter.setSp(filter.sp() - 1);
  }

  private void stage() {
    if (test(Flag.FITS)) {
      set(Register.LINK, associative().stage(get(Register.TUPLE)));
    }
  }

  private void unload() {
    if (!test(Flag.RESPONDING)) {
      throw new MicrocodeFault("'unload' finds no word that responds");
    }
    AssociativeMemory.Word word = associative().unload();
    set(Register.SOURCE, word.head(Side.SOURCE));
    set(Register.TARGET, word.head(Side.TARGET));
    retrieval.countUnloading(word.tuples());
  }

  private Side sideOf(Nanoword word) {
    if (word.place() == Nanoword.Place.HEAD) {
      return filter.side();
    }
    return word.place() == Nanoword.Place.SOURCE_HEAD ? Side.SOURCE : Side.TARGET;
  }

  private int bucketOf(Nanoword word) {
    return word.place() == Nanoword.Place.HEAD ? filter.hashAddress() : filter.bucket();
  }
}
