package dbmsim.devices.himod.costed;

import static java.util.Objects.requireNonNull;

import dbmsim.core.plan.Side;
import dbmsim.devices.parts.m68k.Memory;
import java.util.EnumMap;
import java.util.Map;

/**
 * Makes the result of an operator other than a join, by giving each group's tuples to a {@link
 * Reducer}. A group found by hashing may hold several keys. To screen it, each tuple is compared
 * with the group's first, and those that differ are set aside as a group for another round (Shin,
 * 1996, section 6).
 */
final class Reduction implements GroupHandler {
  private final Operands operands;
  private final boolean screening;
  private final Accounts accounts;
  private final Reducer reducer;
  private final Map<Side, Map<Side, KeyComparison>> comparisons = new EnumMap<>(Side.class);
  private final int[] lists = new int[Side.values().length];
  private Side firstSide = Side.SOURCE;
  private Side side = Side.TARGET;
  private int first;
  private int tuple;
  private int seen;
  private Routine then = Routine.HALT;

  Reduction(Operands operands, boolean screening, Accounts accounts, ListBuilder output) {
    this.operands = operands;
    this.screening = screening;
    this.accounts = accounts;
    reducer = Reducer.of(operands.rule().orElseThrow(), operands.source().schema(), output);
    for (Side left : Side.values()) {
      Map<Side, KeyComparison> against = new EnumMap<>(Side.class);
      for (Side right : Side.values()) {
        against.put(right, new KeyComparison(operands.key(left), operands.key(right)));
      }
      comparisons.put(left, against);
    }
  }

  @Override
  public Routine handle(int sourceList, int targetList, Routine next) {
    lists[Side.SOURCE.ordinal()] = sourceList;
    lists[Side.TARGET.ordinal()] = targetList;
    then = next;
    return this::round;
  }

  /** The row that an aggregate without groups gives for no tuples. */
  Routine nothing(Routine next) {
    return cpu -> {
      cpu.doing(accounts.merging());
      reducer.open(cpu);
      reducer.close(cpu);
      return next;
    };
  }

  private Routine round(Cpu cpu) {
    cpu.doing(accounts.merging());
    boolean noSource = cpu.testAndBranch(lists[Side.SOURCE.ordinal()] == Memory.NIL);
    boolean noTarget = cpu.testAndBranch(lists[Side.TARGET.ordinal()] == Memory.NIL);
    if (!operands.wants(!noSource, !noTarget)) {
      return then;
    }
    firstSide = noSource ? Side.TARGET : Side.SOURCE;
    first = lists[firstSide.ordinal()];
    reducer.open(cpu);
    return walk(Side.TARGET);
  }

  private Routine walk(Side which) {
    side = which;
    seen = 0;
    tuple = lists[side.ordinal()];
    lists[side.ordinal()] = Memory.NIL;
    return this::examine;
  }

  private Routine examine(Cpu cpu) {
    if (!cpu.testAndBranch(tuple != Memory.NIL)) {
      return side == Side.TARGET ? walk(Side.SOURCE) : this::close;
    }
    TupleList.requireEnd(++seen, operands.tuples());
    if (!screening || cpu.testAndBranch(tuple == first)) {
      return take(cpu);
    }
    cpu.doing(accounts.screening());
    accounts.pairsScreened().increment();
    if (requireNonNull(requireNonNull(comparisons.get(firstSide)).get(side))
            .compare(cpu, first, tuple)
        == 0) {
      return this::take;
    }
    accounts.falseMatches().increment();
    int next = cpu.load(tuple); // MOVEA.L (A0),A1
    cpu.store(tuple, lists[side.ordinal()]); // MOVE.L D6,(A0)
    cpu.execute(Instruction.REGISTER, 2); // MOVE.L A0,D6; MOVEA.L A1,A0
    lists[side.ordinal()] = tuple;
    tuple = next;
    return this::examine;
  }

  private Routine take(Cpu cpu) {
    cpu.doing(accounts.merging());
    int next = cpu.load(tuple); // MOVEA.L (A0),A1
    if (side == Side.SOURCE) {
      reducer.source(cpu, tuple);
    } else {
      reducer.target(cpu, tuple);
      // One target says all that a rule needs, and unscreened the others have its key.
      next = screening ? next : Memory.NIL;
    }
    tuple = next;
    return this::examine;
  }

  private Routine close(Cpu cpu) {
    cpu.doing(accounts.merging());
    reducer.close(cpu);
    return screening ? this::round : then;
  }
}
