package dbmsim.devices.himod.software;

import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Spelling;
import dbmsim.devices.parts.m68k.Memory;

/** Lays out the rule of a fold or a join as the {@code struct rule} of {@code fold.h}. */
final class RuleImage {
  private enum Kind {
    INNER,
    LEFT,
    SEMI,
    ANTI,
    MATCHING,
    FLAGGED,
    ONE,
    LEAST,
    REPEATED,
    COPIES,
    AGGREGATE
  }

  private enum Function {
    ROWS,
    COUNT,
    SUM,
    AVERAGE,
    MINIMUM,
    MAXIMUM
  }

  private RuleImage() {}

  /** Gives the address of the rule. */
  static int write(Step.Join join, Memory memory) {
    Kind kind =
        switch (join.kind()) {
          case INNER -> Kind.INNER;
          case LEFT -> Kind.LEFT;
          case SEMI -> Kind.SEMI;
          case ANTI -> Kind.ANTI;
        };
    return new Struct()
        .add(kind)
        .add(join.residual().map(test -> TestImage.write(test, memory)).orElse(Memory.NIL))
        .add(
            kind == Kind.LEFT
                ? new Struct().addText(join.absentTarget()).writeTo(memory)
                : Memory.NIL)
        .writeTo(memory);
  }

  /** Gives the address of the rule. */
  static int write(Step.Fold fold, Memory memory) {
    Rule rule = fold.rule();
    Struct struct = new Struct();
    if (rule instanceof Rule.Matching matching) {
      struct.add(matching.flagged() ? Kind.FLAGGED : Kind.MATCHING).add(Memory.NIL);
    } else if (rule instanceof Rule.One one) {
      boolean keepsLayout = one.keepsLayoutOf(fold.source().step().schema());
      struct.add(Kind.ONE).add(keepsLayout ? Memory.NIL : MappingImage.write(one.output(), memory));
    } else if (rule instanceof Rule.Least least) {
      struct.add(Kind.LEAST).add(least.order(), memory);
    } else if (rule instanceof Rule.Aggregate aggregate) {
      Struct terms = new Struct();
      aggregate.terms().forEach(term -> add(terms, term));
      struct
          .add(Kind.AGGREGATE)
          .add(MappingImage.write(aggregate.by(), memory))
          .add(aggregate.terms().size())
          .add(terms.writeTo(memory));
    } else {
      struct.add(rule instanceof Rule.Copies ? Kind.COPIES : Kind.REPEATED);
    }
    return struct.writeTo(memory);
  }

  private static void add(Struct terms, Rule.Term term) {
    Function function =
        switch (term.function()) {
          case COUNT -> term.input().isEmpty() ? Function.ROWS : Function.COUNT;
          case SUM -> Function.SUM;
          case AVG -> Function.AVERAGE;
          case MIN, SINGLE -> Function.MINIMUM;
          case MAX -> Function.MAXIMUM;
        };
    Column input = term.input().orElse(term.output());
    boolean spelled = term.spelling().isPresent() || input.type() == ColumnType.DECIMAL;
    terms
        .add(function)
        .add(input)
        .add(term.output())
        .add(spelled ? 1 : 0)
        .add(term.spelling().orElse(Spelling.PLAIN));
  }
}
