package dbmsim.configs.inspect.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import dbmsim.configs.input.condition.ConditionParser;
import dbmsim.configs.input.condition.Syntax;
import dbmsim.configs.input.condition.Syntax.Token;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.query.Comparison;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.trace.ValueText;
import dbmsim.core.trace.Window;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A condition on signals, such as {@code dbcp0.sp >= 1 and dbcp0.key == "Smith"}. */
public final class Trigger {
  private static final Pattern CHARACTER = Pattern.compile("(?s)\\\\x(\\p{XDigit}{2})|\\\\?(.)");
  private static final Pattern HEXADECIMAL = Pattern.compile("0[xX]\\p{XDigit}+");

  private final List<Probe> watched = new ArrayList<>();

  /** Takes the values of the watched signals, in the same order. */
  private final Predicate<BigInteger[]> condition;

  /** Reads a condition on some of {@code signals}. */
  public Trigger(String text, List<Probe> signals) {
    condition =
        bind(ConditionParser.parse(text, ConditionParser.Subject.SIGNAL, Trigger::error), signals);
  }

  /** The signals that the condition names. */
  public List<Probe> watched() {
    return List.copyOf(watched);
  }

  /** Whether it holds when those signals have these values. */
  public boolean holds(BigInteger[] values) {
    return condition.test(values);
  }

  /** The first cycle of the window at whose end the condition holds. */
  OptionalLong firstIn(Playback playback, Window window) {
    Changes changes = new Changes(playback, watched, window);
    BigInteger[] values = new BigInteger[watched.size()];
    for (long cycle = changes.nextCycle(); cycle != Kernel.NEVER; cycle = changes.nextCycle()) {
      changes.take(cycle).forEach(change -> values[change.index()] = change.number());
      if (condition.test(values)) {
        return OptionalLong.of(cycle);
      }
    }
    return OptionalLong.empty();
  }

  private Predicate<BigInteger[]> bind(Syntax expression, List<Probe> signals) {
    if (expression instanceof Syntax.And and) {
      return bind(and.left(), signals).and(bind(and.right(), signals));
    } else if (expression instanceof Syntax.Or or) {
      return bind(or.left(), signals).or(bind(or.right(), signals));
    } else if (expression instanceof Syntax.Not not) {
      return bind(not.operand(), signals).negate();
    } else if (expression instanceof Syntax.Compare compare) {
      Probe signal = find(((Token) compare.left()).text(), signals);
      if (!watched.contains(signal)) {
        watched.add(signal);
      }
      int index = watched.indexOf(signal);
      Predicate<BigInteger> test = test(signal, compare.comparison(), (Token) compare.right());
      return values -> test.test(values[index]);
    }
    throw error("a signal is never null. Compare it with a value.");
  }

  private static Probe find(String name, List<Probe> signals) {
    List<String> names = signals.stream().map(Probe::name).toList();
    if (names.contains(name)) {
      return signals.get(names.indexOf(name));
    }
    String meant = names.stream().filter(n -> n.endsWith("." + name)).findFirst().orElse(name);
    throw error("there is no signal '" + name + "'. " + Suggestions.hint(meant, names));
  }

  private static Predicate<BigInteger> test(Probe signal, Comparison comparison, Token given) {
    List<BigInteger> values = values(signal, given);
    String word = given.text();
    if (comparison == Comparison.NOT_EQUAL) {
      return value -> !values.contains(value);
    } else if (comparison == Comparison.EQUAL) {
      if (values.get(0).bitLength() > signal.width()) {
        throw error(
            signal.name() + " has " + signal.width() + " bits, so it is never " + word + ".");
      }
      return values::contains;
    } else if (values.size() > 1) {
      throw error(word + " names several values of " + signal.name() + ". Use == or !=.");
    }
    IntPredicate order =
        switch (comparison) {
          case LESS -> sign -> sign < 0;
          case LESS_OR_EQUAL -> sign -> sign <= 0;
          case GREATER -> sign -> sign > 0;
          default -> sign -> sign >= 0;
        };
    return value -> order.test(value.compareTo(values.get(0)));
  }

  private static List<BigInteger> values(Probe signal, Token given) {
    String word = given.text();
    boolean bare = given.kind() == Token.Kind.WORD;
    Optional<BigInteger> number = bare ? number(word) : Optional.empty();
    if (signal.notation().equals(Notation.TEXT) && !(bare && HEXADECIMAL.matcher(word).matches())) {
      return List.of(padded(signal, word));
    } else if (number.isPresent()) {
      return List.of(number.get());
    } else if (signal.notation() instanceof Notation.Named named) {
      return named(signal, named.names(), word);
    } else if (signal.notation() instanceof Notation.Code code) {
      return List.of(address(signal, code, label(word)));
    }
    String wanted = bare ? "not " + word : "without quotes";
    throw error(signal.name() + " takes an unsigned number, such as 12 or 0x0c, " + wanted + ".");
  }

  /** A name stands for its value in full, or by its label: what comes before a colon. */
  private static List<BigInteger> named(Probe signal, Map<Long, String> names, String given) {
    List<BigInteger> values =
        names.entrySet().stream()
            .filter(name -> name.getValue().equals(given) || label(name.getValue()).equals(given))
            .map(name -> BigInteger.valueOf(name.getKey()))
            .toList();
    if (values.isEmpty()) {
      List<String> labels = names.values().stream().map(Trigger::label).distinct().toList();
      throw error(
          signal.name() + " has no value '" + given + "'. " + Suggestions.hint(given, labels));
    }
    return values;
  }

  /** A place in a program: a symbol with an optional offset, or a bare address. */
  private static BigInteger address(Probe signal, Notation.Code code, String place) {
    Optional<BigInteger> bare = number(place);
    if (bare.isPresent()) {
      return bare.get();
    }
    List<String> parts = Splitter.on('+').limit(2).trimResults().splitToList(place);
    String symbol = parts.get(0);
    OptionalLong start = code.addressOf(symbol);
    if (start.isEmpty()) {
      String hint = Suggestions.hint(symbol, code.functions());
      throw error("the program of " + signal.name() + " has no symbol '" + symbol + "'. " + hint);
    }
    return number(parts.size() == 1 ? "0" : parts.get(1))
        .orElseThrow(
            () -> error("'" + place + "' needs a number after its +, as in " + symbol + "+0x1c."))
        .add(BigInteger.valueOf(start.getAsLong()));
  }

  private static Optional<BigInteger> number(String word) {
    if (HEXADECIMAL.matcher(word).matches()) {
      return Optional.of(new BigInteger(word.substring(2), 16));
    }
    return word.matches("\\d[\\d_]*")
        ? Optional.of(new BigInteger(word.replace("_", "")))
        : Optional.empty();
  }

  private static String label(String name) {
    return name.replaceFirst(":.*", "");
  }

  /** Reads text with the escapes that the table writes. */
  private static BigInteger padded(Probe signal, String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Matcher next = CHARACTER.matcher(text); next.find(); ) {
      if (next.group(1) == null) {
        bytes.writeBytes(next.group(2).getBytes(UTF_8));
      } else {
        bytes.write(Integer.parseInt(next.group(1), 16));
      }
    }
    int room = signal.width() / Byte.SIZE;
    if (bytes.size() > room) {
      throw error(signal.name() + " holds " + room + " bytes. Give only the first " + room + ".");
    }
    bytes.writeBytes(" ".repeat(room - bytes.size()).getBytes(UTF_8));
    return new BigInteger(1, bytes.toByteArray());
  }

  private static BadInputException error(String cause) {
    return new BadInputException("--when: " + ValueText.printable(cause));
  }
}
