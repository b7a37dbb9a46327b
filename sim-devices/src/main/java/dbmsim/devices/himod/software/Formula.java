package dbmsim.devices.himod.software;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dbmsim.core.plan.Criterion;
import dbmsim.core.plan.Step;
import java.util.Optional;

/**
 * Expressions compiled for the firmware: the {@code struct formula} of {@code calculate.h}.
 *
 * @param workspace the bytes of its values and their texts
 */
record Formula(ImmutableList<Instruction> instructions, int workspace) {
  /** {@code enum opcode}. */
  enum Opcode {
    END,
    JUMP,
    JUMP_IF,
    JUMP_UNLESS,
    LOAD_TEXT,
    LOAD_INT32,
    LOAD_INT64,
    LOAD_DECIMAL,
    TEST,
    STORE_TEXT,
    STORE_INT32,
    STORE_INT64,
    MOVE,
    IS_NULL,
    COMPARE_NUMBERS,
    COMPARE_TEXTS,
    LIKE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    DIV,
    FLOOR,
    CEIL,
    ROUND,
    ABS,
    TEXT,
    NUMBER_IN,
    CONCAT,
    SUBSTRING,
    UPPER,
    LOWER,
    LENGTH,
    INSTR,
    REPLACE,
    LTRIM,
    RTRIM,
    DATE,
    YEAR,
    MONTH,
    DAY,
    ADD_DAYS,
    ADD_MONTHS,
    DAYS_BETWEEN;

    /** Whether it may have to work digit by digit, in {@code wide.c}. */
    boolean isArithmetic() {
      return compareTo(ADD) >= 0 && compareTo(ROUND) <= 0;
    }
  }

  /** What a word of an instruction stands for. */
  sealed interface Operand {}

  /** Itself: the place of a value in the workspace, or of a field in a tuple. */
  record Word(int word) implements Operand {}

  /** The address of a value that has this text, or is NULL. */
  record Constant(Optional<String> text, boolean numeric) implements Operand {}

  /** The address of a test that needs no formula. */
  record Plain(Junction test) implements Operand {}

  record Instruction(Opcode opcode, int to, Operand a, Operand b, Operand c, int room) {
    static final int BYTES = 24;

    Instruction withTo(int place) {
      return new Instruction(opcode, place, a, b, c, room);
    }
  }

  /** A sum has two columns of a word for each character, and a division two more bytes. */
  private static final int WIDE_BYTES_PER_CHARACTER = 10;

  /** The formula that a step runs for each tuple or pair, if it has one. */
  static Optional<Formula> of(Step step) {
    if (step instanceof Step.Compute compute) {
      return Optional.of(FormulaCompiler.compile(compute));
    }
    return testOf(step)
        .map(test -> Junction.of(test).calculated())
        .filter(calculated -> !calculated.members().isEmpty())
        .map(FormulaCompiler::compile);
  }

  private static Optional<Criterion> testOf(Step step) {
    if (step instanceof Step.Filter filter) {
      return Optional.of(filter.test());
    }
    return step instanceof Step.Join join ? join.residual() : Optional.empty();
  }

  /** What it takes of a processor's stack, beyond the frames of a few calls. */
  int stackBytes() {
    int widest =
        instructions.stream()
            .filter(each -> each.opcode.isArithmetic())
            .mapToInt(Instruction::room)
            .max()
            .orElse(0);
    return workspace + WIDE_BYTES_PER_CHARACTER * widest;
  }

  /** The most characters in any of its values. */
  int longestValue() {
    return instructions.stream()
        .mapToInt(each -> Ints.max(each.room, lengthOf(each.a), lengthOf(each.b)))
        .max()
        .orElseThrow();
  }

  private static int lengthOf(Operand operand) {
    return operand instanceof Constant constant ? constant.text.orElse("").length() : 0;
  }
}
