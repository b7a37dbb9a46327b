package dbmsim.devices.himod.costed;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Group;
import dbmsim.core.plan.Rule;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Schema;
import dbmsim.devices.parts.m68k.Memory;

/**
 * Works out what one key adds to the result of a projection, set operation or aggregate: an
 * operator's {@link Rule}, written in MC68030 instructions. It is given the key's target tuples,
 * and then its source tuples.
 */
abstract class Reducer {
  final ListBuilder output;
  boolean hasTarget;
  int held = Memory.NIL;

  private Reducer(ListBuilder output) {
    this.output = output;
  }

  static Reducer of(Rule rule, Schema input, ListBuilder output) {
    if (rule instanceof Rule.Matching matching) {
      return new Matching(matching, output);
    } else if (rule instanceof Rule.One one) {
      return new One(one, input, output);
    } else if (rule instanceof Rule.Least least) {
      return new Least(least, output);
    } else if (rule instanceof Rule.Aggregate aggregate) {
      return new Aggregate(aggregate, input, output);
    }
    return new Repeated(output);
  }

  final void open(Cpu cpu) {
    cpu.execute(Instruction.REGISTER, 2); // MOVEQ #0,D5; SUBA.L A4,A4
    hasTarget = false;
    held = Memory.NIL;
  }

  void target(Cpu cpu, int tuple) {
    cpu.execute(Instruction.REGISTER); // MOVEQ #1,D5
    hasTarget = true;
    held = tuple;
  }

  abstract void source(Cpu cpu, int tuple);

  void close(Cpu cpu) {}

  private static final class Matching extends Reducer {
    private final Rule.Matching rule;

    Matching(Rule.Matching rule, ListBuilder output) {
      super(output);
      this.rule = rule;
    }

    @Override
    void source(Cpu cpu, int tuple) {
      if (rule.flagged()) {
        int record = output.appendNew(cpu);
        cpu.copy(tuple + TupleList.RECORD, record, rule.source().width());
        cpu.store(record + rule.source().width(), hasTarget ? 1 : 0); // MOVE.L D5,(A2)+
      } else if (!cpu.testAndBranch(!hasTarget)) {
        output.append(cpu, tuple);
      }
    }
  }

  private static final class One extends Reducer {
    private final Rule.One rule;
    private final boolean keepsLayout;
    private boolean hasSource;

    One(Rule.One rule, Schema input, ListBuilder output) {
      super(output);
      this.rule = rule;
      keepsLayout = rule.keepsLayoutOf(input);
    }

    @Override
    void source(Cpu cpu, int tuple) {
      cpu.execute(Instruction.REGISTER); // MOVEA.L A0,A4
      hasSource = true;
      held = tuple;
    }

    @Override
    void close(Cpu cpu) {
      boolean wanted =
          switch (rule.presence()) {
            case EITHER -> true;
            case BOTH -> hasSource && hasTarget;
            case SOURCE_ONLY -> hasSource && !hasTarget;
          };
      hasSource = false;
      if (cpu.testAndBranch(!wanted)) {
        return;
      }
      if (keepsLayout) {
        output.append(cpu, held);
      } else {
        Records.map(cpu, rule.output(), held, output.appendNew(cpu));
      }
    }
  }

  private static final class Least extends Reducer {
    private final KeyComparison order;

    Least(Rule.Least rule, ListBuilder output) {
      super(output);
      order = new KeyComparison(rule.order(), rule.order());
    }

    @Override
    void source(Cpu cpu, int tuple) {
      if (cpu.testAndBranch(held == Memory.NIL)
          || !cpu.branch(order.compare(cpu, tuple, held) >= 0)) {
        cpu.execute(Instruction.REGISTER); // MOVEA.L A0,A4
        held = tuple;
      }
    }

    @Override
    void close(Cpu cpu) {
      output.append(cpu, held);
    }
  }

  /** Holds each tuple back until the next shows that it is not alone. */
  private static final class Repeated extends Reducer {
    private boolean several;

    Repeated(ListBuilder output) {
      super(output);
    }

    @Override
    void source(Cpu cpu, int tuple) {
      several = !cpu.testAndBranch(held == Memory.NIL);
      if (several) {
        output.append(cpu, held);
      }
      cpu.execute(Instruction.REGISTER); // MOVEA.L A0,A4
      held = tuple;
    }

    @Override
    void close(Cpu cpu) {
      if (cpu.testAndBranch(several)) {
        output.append(cpu, held);
      }
    }
  }

  /** The rule's own state stands for the registers that accumulate. */
  private static final class Aggregate extends Reducer {
    private final Rule.Aggregate rule;
    private final ImmutableList<Column> reads;

    /** The fields that hold numbers as characters, which must be converted. */
    private final ImmutableList<Column> digits;

    private final byte[] registers;
    private Group totals;

    Aggregate(Rule.Aggregate rule, Schema input, ListBuilder output) {
      super(output);
      this.rule = rule;
      reads = rule.reads();
      digits =
          reads.stream()
              .filter(
                  field ->
                      field.type() == ColumnType.DECIMAL
                          || rule.terms().stream().anyMatch(term -> term.converts(field)))
              .collect(ImmutableList.toImmutableList());
      registers = new byte[input.width()];
      totals = rule.open();
    }

    @Override
    void source(Cpu cpu, int tuple) {
      if (cpu.testAndBranch(held == Memory.NIL)) {
        rule.by().sources().forEach(field -> Fields.load(cpu, tuple, field, registers));
        held = tuple;
      }
      for (Column field : reads) {
        Fields.load(cpu, tuple, field, registers);
        cpu.testAndBranch(field.isNull(registers, 0));
        if (digits.contains(field)) {
          Fields.convert(cpu, Instruction.MULTIPLY_LONG, field.usedBytes(registers, 0));
        }
      }
      cpu.execute(
          Instruction.REGISTER, 3 * rule.terms().size()); // ADD.L; ADDX.L; ADDQ.L, or the like
      totals.source(registers, 0, (bytes, record) -> {});
    }

    @Override
    void close(Cpu cpu) {
      totals.close(
          (bytes, record) -> {
            for (Rule.Term term : rule.terms()) {
              if (term.output().type() == ColumnType.DECIMAL) {
                Fields.convert(
                    cpu, Instruction.DIVIDE_LONG, term.output().usedBytes(bytes, record));
              }
            }
            Records.store(cpu, bytes, record, rule.schema().width(), output.appendNew(cpu));
          });
      totals = rule.open();
    }
  }
}
