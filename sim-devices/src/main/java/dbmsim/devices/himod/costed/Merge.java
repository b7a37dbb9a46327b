package dbmsim.devices.himod.costed;

import dbmsim.devices.parts.m68k.Memory;

/**
 * The merging process: screens each pair from a source list and a target list by comparing its
 * keys, and concatenates the pairs that pass (Shin and Meltzer, HIMOD, section IV.A).
 */
final class Merge implements GroupHandler {
  private final Accounts accounts;
  private final boolean screening;
  private final KeyComparison keys;
  private final ListBuilder output;
  private final int sourceWidth;
  private final int targetWidth;
  private final int longestList;
  private int source;
  private int targets;
  private int target;
  private int sourcesSeen;
  private int targetsSeen;
  private Routine then = Routine.HALT;

  Merge(Operands operands, boolean screening, Accounts accounts, ListBuilder output) {
    this.accounts = accounts;
    this.screening = screening;
    this.output = output;
    keys = new KeyComparison(operands.sourceKey(), operands.targetKey());
    sourceWidth = operands.source().schema().width();
    targetWidth = operands.target().schema().width();
    longestList = operands.tuples();
  }

  @Override
  public Routine handle(int sourceList, int targetList, Routine next) {
    source = sourceList;
    targets = targetList;
    target = targetList;
    sourcesSeen = 0;
    targetsSeen = 0;
    then = next;
    return source == Memory.NIL || target == Memory.NIL ? next : pair();
  }

  private Routine pair() {
    return screening ? this::screen : this::concatenate;
  }

  private Routine screen(Cpu cpu) {
    cpu.doing(accounts.screening());
    accounts.pairsScreened().increment();
    if (keys.compare(cpu, source, target) == 0) {
      return this::concatenate;
    }
    accounts.falseMatches().increment();
    return nextPair(cpu);
  }

  private Routine concatenate(Cpu cpu) {
    cpu.doing(accounts.merging());
    accounts.tuplesMerged().increment();
    int record = output.appendNew(cpu);
    cpu.execute(Instruction.LEA_OR_SHIFT); // LEA 4(A0),A3
    cpu.copy(source + TupleList.RECORD, record, sourceWidth);
    cpu.execute(Instruction.LEA_OR_SHIFT); // LEA 4(A1),A3
    cpu.copy(target + TupleList.RECORD, record + sourceWidth, targetWidth);
    return nextPair(cpu);
  }

  private Routine nextPair(Cpu cpu) {
    TupleList.requireEnd(Math.max(++targetsSeen, sourcesSeen), longestList);
    target = cpu.load(target); // MOVEA.L (A1),A1
    if (cpu.testAndBranch(target != Memory.NIL)) {
      return pair();
    }
    sourcesSeen++;
    targetsSeen = 0;
    cpu.execute(Instruction.REGISTER); // MOVEA.L A4,A1
    target = targets;
    source = cpu.load(source); // MOVEA.L (A0),A0
    return cpu.testAndBranch(source != Memory.NIL) ? pair() : then;
  }
}
