package dbmsim.devices.himod.costed;

import com.google.common.math.IntMath;
import dbmsim.core.model.State;
import dbmsim.core.plan.Side;
import dbmsim.devices.parts.m68k.Memory;
import java.math.RoundingMode;

/**
 * The classic hash join (Shin and Meltzer, HIMOD, section II.C). The source tuples are hashed into
 * a chained table that has at least a slot for each. Every target tuple is then hashed by the same
 * function and compared with the entries of its slot.
 *
 * <p>An entry stands for one key, and is four words: the next entry, the key's source list, its
 * target list, and a tuple that has the key. A join merges each target as soon as it is found.
 * Other operators collect both lists and walk the entries at the end.
 */
record HashJoin(State hashing) implements Method {
  private static final int SOURCES = 4;
  private static final int TARGETS = 8;
  private static final int SAMPLE = 12;
  private static final int ENTRY_BYTES = 16;

  @Override
  public Certainty certainty() {
    return Certainty.SURE;
  }

  @Override
  public String place() {
    return "on the host, by hashing";
  }

  @Override
  public Routine run(Operands operands, GroupHandler groups, Routine then) {
    return cpu -> new Run(operands, groups, then, cpu.memory())::clear;
  }

  private final class Run {
    private static final int CLEARED_A_STEP = 8;

    private final Operands operands;
    private final GroupHandler groups;
    private final Routine then;
    private final int bits;
    private final int table;
    private final int entries;
    private int entriesEnd;
    private int cursor;
    private Side side = Side.SOURCE;
    private KeyEncoder encoder;
    private KeyComparison comparison;
    private int tuple;
    private int next;
    private int slot;

    Run(Operands operands, GroupHandler groups, Routine then, Memory memory) {
      this.operands = operands;
      this.groups = groups;
      this.then = then;
      int keys = operands.needsSource() ? operands.source().size() : operands.tuples();
      bits = IntMath.log2(Math.max(CLEARED_A_STEP, keys), RoundingMode.CEILING);
      table = memory.allocate((long) Memory.WORD << bits);
      entries = memory.allocate((long) keys * ENTRY_BYTES);
      entriesEnd = entries;
      cursor = table;
      encoder = new KeyEncoder(operands, side);
      comparison = new KeyComparison(operands.sourceKey(), operands.sourceKey());
      next = operands.source().head();
    }

    Routine clear(Cpu cpu) {
      cpu.doing(hashing);
      for (int i = 0; i < CLEARED_A_STEP; i++, cursor += Memory.WORD) {
        cpu.store(cursor, Memory.NIL); // MOVE.L D0,(A0)+
      }
      return cpu.loop(cursor < table + (Memory.WORD << bits)) ? this::clear : this::hash;
    }

    private Routine hash(Cpu cpu) {
      cpu.doing(hashing);
      tuple = next;
      if (!cpu.testAndBranch(tuple != Memory.NIL)) {
        return side == Side.SOURCE ? turnToTargets() : walk();
      }
      next = cpu.load(tuple); // MOVEA.L (A0),A5
      if (!encoder.encode(cpu, tuple)) {
        return this::hash;
      }
      slot = table + encoder.address(cpu, 0, bits) * Memory.WORD;
      cursor = cpu.load(Instruction.LOAD_INDEXED, slot); // MOVE.L (A4,D1.L*4),D2
      return probe(cpu);
    }

    private Routine turnToTargets() {
      side = Side.TARGET;
      encoder = new KeyEncoder(operands, side);
      comparison = new KeyComparison(operands.sourceKey(), operands.targetKey());
      next = operands.target().head();
      return this::hash;
    }

    /** Only a union enters target tuples, and its operands have one layout. */
    private Routine probe(Cpu cpu) {
      if (cpu.branch(cursor == Memory.NIL)) {
        return side == Side.SOURCE || !operands.needsSource() ? enter(cpu) : this::hash;
      }
      if (comparison.compare(cpu, cpu.load(Instruction.LOAD_DISPLACED, cursor + SAMPLE), tuple)
          != 0) {
        cursor = cpu.load(cursor); // MOVE.L (A2),D2
        return this::probe;
      }
      if (side == Side.TARGET && operands.rule().isEmpty()) {
        cpu.store(tuple, Memory.NIL); // CLR.L (A0)
        return groups.handle(
            cpu.load(Instruction.LOAD_DISPLACED, cursor + SOURCES), tuple, this::hash);
      }
      int list = cursor + (side == Side.SOURCE ? SOURCES : TARGETS);
      cpu.store(tuple, cpu.load(Instruction.LOAD_DISPLACED, list)); // MOVE.L d(A2),(A0)
      cpu.store(Instruction.STORE_DISPLACED, list, tuple); // MOVE.L A0,d(A2)
      return this::hash;
    }

    private Routine enter(Cpu cpu) {
      int entry = entriesEnd;
      entriesEnd += ENTRY_BYTES;
      cpu.store(entry, cpu.load(Instruction.LOAD_INDEXED, slot)); // the chain so far
      cpu.store(Instruction.STORE_INDEXED, slot, entry);
      cpu.store(entry + SOURCES, side == Side.SOURCE ? tuple : Memory.NIL); // MOVE.L ...,(A3)+
      cpu.store(entry + TARGETS, side == Side.TARGET ? tuple : Memory.NIL);
      cpu.store(entry + SAMPLE, tuple);
      cpu.store(tuple, Memory.NIL); // CLR.L (A0)
      return this::hash;
    }

    private Routine walk() {
      cursor = entries;
      return operands.rule().isEmpty() ? then : this::nextEntry;
    }

    private Routine nextEntry(Cpu cpu) {
      cpu.doing(hashing);
      if (!cpu.testAndBranch(cursor < entriesEnd)) {
        return then;
      }
      int sources = cpu.load(Instruction.LOAD_DISPLACED, cursor + SOURCES);
      int targets = cpu.load(Instruction.LOAD_DISPLACED, cursor + TARGETS);
      cpu.execute(Instruction.LEA_OR_SHIFT); // LEA 16(A2),A2
      cursor += ENTRY_BYTES;
      return groups.handle(sources, targets, this::nextEntry);
    }
  }
}
