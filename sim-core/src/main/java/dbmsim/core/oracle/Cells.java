package dbmsim.core.oracle;

import com.google.common.base.Ascii;
import dbmsim.core.query.Expression;
import dbmsim.core.query.Operation;
import dbmsim.core.relation.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Works out expressions on strings, leaning on the JDK where the machines have loops of their own.
 */
final class Cells {
  private Cells() {}

  /** The text of an expression's value for one row; nothing for NULL. */
  static Optional<String> of(Expression expression, Rows rows, int row) {
    if (expression instanceof Expression.Field field) {
      return Optional.of(rows.cell(row, field.column())).filter(cell -> !cell.isEmpty());
    } else if (expression instanceof Expression.Constant constant) {
      return constant.text();
    } else if (expression instanceof Expression.Case choice) {
      boolean holds = Truth.of(choice.when(), rows, row) == Truth.TRUE;
      return of(holds ? choice.then() : choice.otherwise(), rows, row);
    } else if (expression instanceof Expression.NumberIn number) {
      return of(number.text(), rows, row)
          .flatMap(text -> Numerals.read(text, number.numbers().spelling()))
          .map(Digits::text)
          .filter(text -> text.length() <= number.numbers().width());
    }
    Expression.Call call = (Expression.Call) expression;
    List<String> known =
        call.arguments().stream().flatMap(argument -> of(argument, rows, row).stream()).toList();
    if (call.operation() == Operation.COALESCE) {
      return known.stream().findFirst();
    }
    return known.size() < call.arguments().size()
        ? Optional.empty()
        : apply(call.operation(), known);
  }

  private static Optional<String> apply(Operation operation, List<String> cells) {
    if (operation.takes().get(0) == Operation.Takes.NUMBER) {
      String last = cells.get(cells.size() - 1);
      return number(operation, new BigDecimal(cells.get(0)), new BigDecimal(last))
          .map(Digits::text);
    }
    return switch (operation) {
      case DATE, YEAR, MONTH, DAY, ADD_DAYS, ADD_MONTHS, DAYS_BETWEEN ->
          date(cells.get(0)).flatMap(date -> calendar(operation, date, cells));
      default -> Optional.of(text(operation, cells.get(0), cells));
    };
  }

  private static Optional<BigDecimal> number(Operation operation, BigDecimal a, BigDecimal b) {
    Optional<BigDecimal> divisor = Optional.of(b).filter(value -> value.signum() != 0);
    int most = Expression.LONGEST_NUMBER + 1;
    return switch (operation) {
      case ADD -> Optional.of(a.add(b));
      case SUBTRACT -> Optional.of(a.subtract(b));
      case MULTIPLY -> Optional.of(a.multiply(b));
      case DIVIDE -> divisor.map(by -> a.divide(by, MathContext.DECIMAL64));
      case DIV -> divisor.map(by -> a.divide(by, 0, RoundingMode.DOWN));
      case MOD -> divisor.map(by -> a.subtract(by.multiply(a.divide(by, 0, RoundingMode.DOWN))));
      case ABS -> Optional.of(a.abs());
      case FLOOR -> Optional.of(a.setScale(0, RoundingMode.FLOOR));
      case CEIL -> Optional.of(a.setScale(0, RoundingMode.CEILING));
      default -> Optional.of(a.setScale((int) within(b, most), RoundingMode.HALF_UP));
    };
  }

  private static String text(Operation operation, String text, List<String> cells) {
    return switch (operation) {
      case CONCAT -> text + cells.get(1);
      case SUBSTRING -> {
        int[] all = text.codePoints().toArray();
        long from = count(cells.get(1));
        long to = from + count(cells.get(2));
        int[] kept =
            IntStream.rangeClosed(1, all.length)
                .filter(position -> position >= from && position < to)
                .map(position -> all[position - 1])
                .toArray();
        yield new String(kept, 0, kept.length);
      }
      case UPPER -> Ascii.toUpperCase(text);
      case LOWER -> Ascii.toLowerCase(text);
      case LENGTH -> Long.toString(text.codePoints().count());
      case INSTR ->
          text.contains(cells.get(1))
              ? Long.toString(
                  1 + text.substring(0, text.indexOf(cells.get(1))).codePoints().count())
              : "0";
      case REPLACE -> cells.get(1).isEmpty() ? text : text.replace(cells.get(1), cells.get(2));
      case LTRIM -> text.replaceFirst("\\A" + anyOf(cells.get(1)), "");
      case RTRIM -> text.replaceFirst(anyOf(cells.get(1)) + "\\z", "");
      default -> text;
    };
  }

  private static Optional<String> calendar(
      Operation operation, LocalDate date, List<String> cells) {
    LongFunction<LocalDate> later =
        operation == Operation.ADD_DAYS ? date::plusDays : date::plusMonths;
    return switch (operation) {
      case YEAR -> Optional.of(Integer.toString(date.getYear()));
      case MONTH -> Optional.of(Integer.toString(date.getMonthValue()));
      case DAY -> Optional.of(Integer.toString(date.getDayOfMonth()));
      case ADD_DAYS, ADD_MONTHS ->
          date(later.apply(count(cells.get(1))).toString()).map(LocalDate::toString);
      case DAYS_BETWEEN ->
          date(cells.get(1)).map(end -> Long.toString(ChronoUnit.DAYS.between(date, end)));
      default -> Optional.of(date.toString());
    };
  }

  private static Optional<LocalDate> date(String text) {
    try {
      return Optional.of(LocalDate.parse(text))
          .filter(date -> date.getYear() >= 1 && text.length() == "YYYY-MM-DD".length());
    } catch (DateTimeParseException noDate) {
      return Optional.empty();
    }
  }

  /** The regular expression for a pattern of LIKE. */
  static Pattern regexOf(String like, int escape) {
    StringBuilder regex = new StringBuilder();
    int[] signs = like.codePoints().toArray();
    int at = 0;
    while (at < signs.length) {
      int sign = signs[at++];
      if (sign == escape) {
        regex.append(literal(at < signs.length ? signs[at++] : sign));
      } else if (sign == '%') {
        // A group that never gives back keeps a pattern with many % from taking for ever.
        regex.append(")(?>.*?");
      } else {
        regex.append(sign == '_' ? "." : literal(sign));
      }
    }
    return Pattern.compile("(?>" + regex + "\\z)", Pattern.DOTALL);
  }

  private static String anyOf(String characters) {
    StringBuilder set = new StringBuilder();
    characters.codePoints().forEach(character -> set.append(literal(character)));
    return set.isEmpty() ? "" : "[" + set + "]*+";
  }

  private static String literal(int character) {
    return "\\x{" + Integer.toHexString(character) + "}";
  }

  private static long count(String number) {
    return within(new BigDecimal(number), Operation.LARGEST_COUNT);
  }

  private static long within(BigDecimal number, long most) {
    return number.abs().compareTo(BigDecimal.valueOf(most)) > 0
        ? most * number.signum()
        : number.longValue();
  }
}
