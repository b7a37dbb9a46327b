package dbmsim.configs.inspect.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Booleans;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.trace.ValueText;
import dbmsim.core.trace.Window;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A condition on signals, such as {@code dbcp0.sp >= 1 and dbcp0.key == "Smith"}. */
final class Trigger {
  private static final Pattern TERM =
      Pattern.compile(
          "\\s*([^\\s=!<>]+)\\s*(==|!=|<=|>=|<|>|=)\\s*"
              + "(\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)*+'|[^\\s\"'=!<>]+)"
              + "(?:\\s*$|\\s+(?i:and)\\s+(?=\\S))");
  private static final Pattern CHARACTER = Pattern.compile("(?s)\\\\x(\\p{XDigit}{2})|\\\\?(.)");

  private record Term(Probe signal, Predicate<BigInteger> test) {}

  private final List<Term> terms = new ArrayList<>();

  Trigger(String text, List<Probe> signals) {
    Matcher term = TERM.matcher(text);
    int at = 0;
    do {
      if (!term.region(at, text.length()).lookingAt()) {
        throw error(
            "cannot read '"
                + text.substring(at)
                + "'. Write SIGNAL == VALUE, or use != < <= > >=, and join several with 'and'.");
      }
      Probe signal = find(term.group(1), signals);
      terms.add(new Term(signal, test(signal, term.group(2), term.group(3))));
      at = term.end();
    } while (at < text.length());
  }

  /** The first cycle of the window at whose end the condition holds. */
  OptionalLong firstIn(Playback playback, Window window) {
    List<Probe> watched = terms.stream().map(Term::signal).distinct().toList();
    Changes changes = new Changes(playback, watched, window);
    boolean[] holds = new boolean[watched.size()];
    for (long cycle = changes.nextCycle(); cycle != Kernel.NEVER; cycle = changes.nextCycle()) {
      for (Change change : changes.take(cycle)) {
        holds[change.index()] = accepts(watched.get(change.index()), change.number());
      }
      if (!Booleans.contains(holds, false)) {
        return OptionalLong.of(cycle);
      }
    }
    return OptionalLong.empty();
  }

  private boolean accepts(Probe signal, BigInteger value) {
    return terms.stream().allMatch(term -> !term.signal.equals(signal) || term.test.test(value));
  }

  private static Probe find(String name, List<Probe> signals) {
    List<String> names = signals.stream().map(Probe::name).toList();
    if (names.contains(name)) {
      return signals.get(names.indexOf(name));
    }
    String meant = names.stream().filter(n -> n.endsWith("." + name)).findFirst().orElse(name);
    throw error("there is no signal '" + name + "'. " + Suggestions.hint(meant, names));
  }

  private static Predicate<BigInteger> test(Probe signal, String operator, String word) {
    List<BigInteger> values = values(signal, word);
    if (operator.equals("!=")) {
      return value -> !values.contains(value);
    } else if (operator.startsWith("=")) {
      if (values.get(0).bitLength() > signal.width()) {
        throw error(
            signal.name() + " has " + signal.width() + " bits, so it is never " + word + ".");
      }
      return values::contains;
    } else if (values.size() > 1) {
      throw error(word + " names several values of " + signal.name() + ". Use == or !=.");
    }
    IntPredicate order =
        switch (operator) {
          case "<" -> sign -> sign < 0;
          case "<=" -> sign -> sign <= 0;
          case ">" -> sign -> sign > 0;
          default -> sign -> sign >= 0;
        };
    return value -> order.test(value.compareTo(values.get(0)));
  }

  private static List<BigInteger> values(Probe signal, String word) {
    boolean quoted = word.startsWith("\"") || word.startsWith("'");
    String bare = quoted ? word.substring(1, word.length() - 1) : word;
    if (word.matches("0[xX]\\p{XDigit}+")) {
      return List.of(new BigInteger(word.substring(2), 16));
    } else if (signal.notation().equals(Notation.TEXT)) {
      return List.of(padded(signal, bare));
    } else if (word.matches("\\d[\\d_]*")) {
      return List.of(new BigInteger(word.replace("_", "")));
    } else if (signal.notation() instanceof Notation.Named named) {
      return named(signal, named.names(), bare);
    }
    throw error(signal.name() + " takes an unsigned number, such as 12 or 0x0c, not " + word + ".");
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
