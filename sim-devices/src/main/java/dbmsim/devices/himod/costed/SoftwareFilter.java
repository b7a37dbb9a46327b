package dbmsim.devices.himod.costed;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.plan.Side;
import dbmsim.devices.parts.m68k.Memory;

/**
 * Shin's stack oriented filter technique, SOFT, as a program (Shin and Meltzer, HIMOD, section
 * II.D). The source and target lists are hashed into a pair of tables. A bucket whose partner is
 * empty can join nothing, and is dropped. Every other pair of buckets is divided again, by another
 * hash function and one level up a stack of tables. A pair is a finished group when all its tuples
 * hash alike, or when no level is left.
 *
 * <p>This version has the hash join's hash function, and two economies that a programmer would
 * make. Each level notes the buckets that it has used instead of searching all, and a target tuple
 * whose source bucket is empty is never linked.
 */
final class SoftwareFilter implements Method {
  /**
   * The shape of the stack.
   *
   * @param hashings how many hash functions test for identical keys at each reading
   */
  record Shape(int levels, int buckets, int hashings) {}

  private static final int PAIR = 2 * Memory.WORD;

  private final Shape shape;
  private final int bits;
  private final State filtering;
  private final Counter tuplesRead;
  private final int heads;
  private final int usedBuckets;

  SoftwareFilter(Scope scope, CostedProcessor processor, Memory memory, Shape shape) {
    this.shape = shape;
    bits = Integer.numberOfTrailingZeros(shape.buckets());
    filtering = processor.busy("filtering", "divides lists by hashing");
    tuplesRead =
        scope.counter("tuples_read", "tuples", "Readings of a tuple by the filter, at all levels.");
    heads = memory.allocate((long) shape.levels() * shape.buckets() * PAIR);
    usedBuckets = memory.allocate((long) shape.levels() * shape.buckets() * Memory.WORD);
  }

  @Override
  public Certainty certainty() {
    return Certainty.LIKELY;
  }

  @Override
  public String place() {
    return "on the host, by Shin's algorithm";
  }

  @Override
  public Routine run(Operands operands, GroupHandler groups, Routine then) {
    return run(operands, operands.source().head(), operands.target().head(), 0, groups, then);
  }

  /** Filters two lists, with the stack beginning at level {@code bottom}. */
  Routine run(
      Operands operands, int source, int target, int bottom, GroupHandler groups, Routine then) {
    return new Run(operands, bottom, groups, then).divide(source, target);
  }

  /** Divides two lists once, into a table of the source heads and then the target heads. */
  Routine split(Operands operands, int source, int target, int table, Routine then) {
    int targetTable = table + shape.buckets() * Memory.WORD;
    Routine targets = new Scatter(new KeyEncoder(operands, Side.TARGET), target, targetTable, then);
    return new Scatter(new KeyEncoder(operands, Side.SOURCE), source, table, targets);
  }

  private final class Scatter implements Routine {
    private final KeyEncoder encoder;
    private final int table;
    private final Routine then;
    private int next;

    Scatter(KeyEncoder encoder, int list, int table, Routine then) {
      this.encoder = encoder;
      this.table = table;
      this.then = then;
      next = list;
    }

    @Override
    public Routine step(Cpu cpu) {
      cpu.doing(filtering);
      int tuple = next;
      if (!cpu.testAndBranch(tuple != Memory.NIL)) {
        return then;
      }
      tuplesRead.increment();
      next = cpu.load(tuple); // MOVEA.L (A0),A5
      if (encoder.encode(cpu, tuple)) {
        int head = table + encoder.address(cpu, 0, bits) * Memory.WORD;
        cpu.store(tuple, cpu.load(Instruction.LOAD_INDEXED, head)); // MOVE.L (A4,D1.L*4),(A0)
        cpu.store(Instruction.STORE_INDEXED, head, tuple);
      }
      return this;
    }
  }

  private final class Run {
    private final Operands operands;
    private final GroupHandler groups;
    private final Routine then;
    private final KeyEncoder sourceEncoder;
    private final KeyEncoder targetEncoder;
    private final int[] used = new int[shape.levels()];
    private final int[] firstAddresses = new int[shape.levels()];
    private final int bottom;
    private int level;
    private Side side = Side.SOURCE;
    private int next;
    private int targets;
    private boolean anyRead;
    private boolean identical;

    Run(Operands operands, int bottom, GroupHandler groups, Routine then) {
      this.bottom = bottom;
      level = bottom;
      this.operands = operands;
      this.groups = groups;
      this.then = then;
      sourceEncoder = new KeyEncoder(operands, Side.SOURCE);
      targetEncoder = new KeyEncoder(operands, Side.TARGET);
    }

    Routine divide(int sourceList, int targetList) {
      side = Side.SOURCE;
      next = sourceList;
      targets = targetList;
      anyRead = false;
      identical = true;
      return this::read;
    }

    private Routine read(Cpu cpu) {
      cpu.doing(filtering);
      int tuple = next;
      if (!cpu.testAndBranch(tuple != Memory.NIL)) {
        if (side == Side.TARGET) {
          return this::nextBucket;
        }
        side = Side.TARGET;
        next = targets;
        return this::read;
      }
      tuplesRead.increment();
      next = cpu.load(tuple); // MOVEA.L (A0),A5
      KeyEncoder encoder = side == Side.SOURCE ? sourceEncoder : targetEncoder;
      if (encoder.encode(cpu, tuple)) {
        file(cpu, tuple, hash(cpu, encoder));
      }
      return this::read;
    }

    /**
     * Gives this level's address. Further functions are tried only while all keys look the same.
     */
    private int hash(Cpu cpu, KeyEncoder encoder) {
      int address = encoder.address(cpu, level, bits);
      int end = Math.min(shape.levels(), level + shape.hashings());
      for (int n = level; n < end && !cpu.testAndBranch(!identical); n++) {
        int theirs = n == level ? address : encoder.address(cpu, n, bits);
        identical = !cpu.testAndBranch(anyRead && theirs != firstAddresses[n]);
        firstAddresses[n] = theirs;
      }
      anyRead = true;
      return address;
    }

    private void file(Cpu cpu, int tuple, int address) {
      int pair = heads + (level * shape.buckets() + address) * PAIR;
      int older = cpu.load(Instruction.LOAD_INDEXED, pair); // MOVE.L (A4,D1.L*8),D2
      boolean unused = cpu.branch(older == Memory.NIL);
      if (side == Side.TARGET) {
        if (unused && operands.needsSource()) {
          return;
        }
        older = cpu.load(Instruction.LOAD_INDEXED, pair + Memory.WORD);
        unused &= older == Memory.NIL;
      }
      if (unused) {
        cpu.store(
            usedBuckets + (level * shape.buckets() + used[level]++) * Memory.WORD,
            pair); // MOVE.L D1,(A3)+
      }
      cpu.store(tuple, older); // MOVE.L D2,(A0)
      cpu.store(Instruction.STORE_INDEXED, pair + side.ordinal() * Memory.WORD, tuple);
    }

    private Routine nextBucket(Cpu cpu) {
      cpu.doing(filtering);
      if (cpu.testAndBranch(used[level] == 0)) {
        identical = false;
        cpu.execute(Instruction.LEA_OR_SHIFT); // down a level's tables
        return level-- == bottom ? then : this::nextBucket;
      }
      int pair =
          cpu.load(
              usedBuckets
                  + (level * shape.buckets() + --used[level]) * Memory.WORD); // MOVEA.L -(A3),A2
      int sourceList = cpu.load(pair);
      cpu.store(pair, Memory.NIL);
      int targetList = cpu.load(pair + Memory.WORD);
      cpu.store(pair + Memory.WORD, Memory.NIL);
      if (cpu.branch(targetList == Memory.NIL && operands.needsTarget())) {
        return this::nextBucket;
      }
      if (cpu.testAndBranch(identical || level == shape.levels() - 1)) {
        return groups.handle(sourceList, targetList, this::nextBucket);
      }
      cpu.execute(Instruction.LEA_OR_SHIFT); // up a level's tables
      level++;
      return divide(sourceList, targetList);
    }
  }
}
