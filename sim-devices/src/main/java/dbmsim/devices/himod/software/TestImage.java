package dbmsim.devices.himod.software;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.collect.Sets;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import dbmsim.core.plan.Criterion;
import dbmsim.core.plan.Criterion.Outcomes;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Spelling;
import dbmsim.devices.parts.m68k.Memory;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Lays out a selection's condition as the {@code struct test} of {@code select.h}. Each constant
 * gets the form in which it is cheapest to compare, as a compiler would give it.
 */
final class TestImage {
  private enum Kind {
    BOTH,
    EITHER,
    NEVER,
    WORD_WITHIN,
    WORD_DIFFERS,
    INT64_WITHIN,
    TEXT,
    NUMBER,
    DECIMAL,
    AMONG,
    FORMULA
  }

  /** The least first word of a text that is not NULL. */
  private static final long FIRST_TEXT = 0x0100_0000L;

  private static final long LAST_TEXT = 0xFFFF_FFFFL;

  private final Memory memory;

  private TestImage(Memory memory) {
    this.memory = memory;
  }

  /** Gives the address of the test. */
  static int write(Criterion criterion, Memory memory) {
    return write(Junction.of(criterion), memory);
  }

  static int write(Junction junction, Memory memory) {
    return new TestImage(memory).of(junction).writeTo(memory);
  }

  /** Its lists come first, then other plain tests, and last one formula for all the rest. */
  private Struct of(Junction junction) {
    List<Struct> tests = new ArrayList<>();
    Set<Criterion> listed = Sets.newIdentityHashSet();
    for (ValueList list : ValueList.in(junction)) {
      Struct among = new Struct().add(Kind.AMONG).add(list.field());
      among.add(junction.either() ? 0 : 1).add(list.cells().size());
      list.cells().forEach(among::addText);
      tests.add(among);
      listed.addAll(list.members());
    }
    junction.plain().members().stream()
        .filter(member -> !listed.contains(member))
        .forEach(member -> tests.add(of(member)));
    Junction calculated = junction.calculated();
    if (!calculated.members().isEmpty()) {
      int formula = FormulaImage.write(FormulaCompiler.compile(calculated), memory);
      tests.add(new Struct().add(Kind.FORMULA).add(formula));
    }
    return balanced(junction.either() ? Kind.EITHER : Kind.BOTH, tests);
  }

  /** The firmware walks the tree by recursion, so it is kept shallow. */
  private Struct balanced(Kind kind, List<Struct> tests) {
    int half = tests.size() / 2;
    return half == 0
        ? tests.get(0)
        : pair(
            kind,
            balanced(kind, tests.subList(0, half)),
            balanced(kind, tests.subList(half, tests.size())));
  }

  private Struct of(Criterion criterion) {
    if (criterion instanceof Criterion.Both || criterion instanceof Criterion.Either) {
      return of(Junction.of(criterion));
    } else if (criterion instanceof Criterion.IsNull isNull) {
      return nullness(isNull.field(), isNull.negated());
    } else if (criterion instanceof Criterion.CompareNumber number) {
      return number.field().type() == ColumnType.INT
          ? integer(number.field(), number.outcomes(), number.number())
          : spelledNumber(number);
    }
    return text((Criterion.CompareText) criterion);
  }

  private Struct pair(Kind kind, Struct left, Struct right) {
    return new Struct().add(kind).add(left.writeTo(memory)).add(right.writeTo(memory));
  }

  private static Struct nullness(Column field, boolean negated) {
    if (field.type() != ColumnType.INT) {
      return negated ? within(field, FIRST_TEXT, LAST_TEXT) : within(field, 0, FIRST_TEXT - 1);
    }
    long most = greatest(field);
    return negated ? within(field, -most, most) : within(field, -most - 1, -most - 1);
  }

  /** The integers that pass are one range, or for "not equal" two. No range holds NULL. */
  private Struct integer(Column field, Outcomes outcomes, BigDecimal constant) {
    BigDecimal most = BigDecimal.valueOf(greatest(field));
    if (constant.abs().compareTo(most) > 0) {
      boolean all = constant.signum() > 0 ? outcomes.less() : outcomes.greater();
      return all ? nullness(field, true) : new Struct().add(Kind.NEVER);
    }
    BigDecimal floor = constant.setScale(0, RoundingMode.FLOOR);
    BigDecimal ceiling = constant.setScale(0, RoundingMode.CEILING);
    if (outcomes.less() && outcomes.greater()) {
      return floor.compareTo(ceiling) == 0 && field.width() == Memory.WORD
          ? new Struct().add(Kind.WORD_DIFFERS).add(field).add(floor.intValueExact())
          : pair(
              Kind.EITHER,
              integer(field, new Outcomes(true, false, false), constant),
              integer(field, new Outcomes(false, false, true), constant));
    }
    BigDecimal from = outcomes.equal() ? ceiling : floor.add(BigDecimal.ONE);
    BigDecimal to = outcomes.equal() ? floor : ceiling.subtract(BigDecimal.ONE);
    BigDecimal low = outcomes.less() ? most.negate() : from;
    BigDecimal high = outcomes.greater() ? most : to;
    return low.compareTo(high) > 0
        ? new Struct().add(Kind.NEVER)
        : within(field, low.longValueExact(), high.longValueExact());
  }

  private static long greatest(Column integer) {
    return integer.width() == Memory.WORD ? Integer.MAX_VALUE : Long.MAX_VALUE;
  }

  private static Struct within(Column field, long low, long high) {
    return field.type() == ColumnType.INT && field.width() == Long.BYTES
        ? new Struct().add(Kind.INT64_WITHIN).add(field).addLong(low).addLong(high - low)
        : new Struct().add(Kind.WORD_WITHIN).add(field).add((int) low).add((int) (high - low));
  }

  /** The constant is cut or padded to the field's width, so that whole words are compared. */
  private Struct text(Criterion.CompareText compare) {
    byte[] text = compare.text();
    int width = compare.field().textWidth();
    int zero = Bytes.indexOf(text, (byte) 0);
    int length = Math.min(width, zero < 0 ? text.length : zero);
    Outcomes outcomes = compare.outcomes();
    if (length < text.length) {
      // A cell that equals the start of the constant is less than the whole.
      outcomes = new Outcomes(outcomes.less(), outcomes.less(), outcomes.greater());
    }
    byte[] padded = Arrays.copyOf(Arrays.copyOf(text, length), width);
    return comparison(Kind.TEXT, compare.field(), outcomes)
        .add(new Struct().addText(padded).writeTo(memory));
  }

  private Struct spelledNumber(Criterion.CompareNumber compare) {
    BigDecimal number = compare.number().stripTrailingZeros();
    if (compare.field().type() == ColumnType.DECIMAL
        && compare.spelling() == Spelling.PLAIN
        && Math.abs(number.scale()) <= compare.field().width()) {
      Formula.Constant constant = new Formula.Constant(Optional.of(Digits.text(number)), true);
      return comparison(Kind.DECIMAL, compare.field(), compare.outcomes())
          .add(FormulaImage.write(constant, memory));
    }
    byte[] digits = number.unscaledValue().abs().toString().getBytes(US_ASCII);
    return comparison(Kind.NUMBER, compare.field(), compare.outcomes())
        .add(compare.spelling())
        .add(number.signum())
        .add(Ints.saturatedCast(digits.length - 1L - number.scale()))
        .add(number.signum() == 0 ? 0 : digits.length)
        .add(new Struct().addText(digits).writeTo(memory));
  }

  private static Struct comparison(Kind kind, Column field, Outcomes outcomes) {
    return new Struct()
        .add(kind)
        .add(field)
        .add(outcomes.less() ? 1 : 0)
        .add(outcomes.equal() ? 1 : 0)
        .add(outcomes.greater() ? 1 : 0);
  }
}
