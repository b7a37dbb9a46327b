package dbmsim.core.trace;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.core.signal.Probe;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Chooses signals by name. {@code *} stands for any characters, dots included, and {@code ?} for
 * one. The name of a component stands for every signal inside it.
 */
public final class SignalGlobs {
  private SignalGlobs() {}

  /**
   * The signals that match any glob, in their own order; all of them if there is no glob.
   *
   * @throws BadInputException if a glob matches nothing
   */
  public static ImmutableList<Probe> select(List<Probe> signals, List<String> globs) {
    List<Predicate<String>> tests = new ArrayList<>();
    for (String glob : globs) {
      Predicate<String> test = compile(glob);
      if (signals.stream().map(Probe::name).noneMatch(test)) {
        throw new BadInputException("no signal matches '" + glob + "'. " + hint(glob, signals));
      }
      tests.add(test);
    }
    return signals.stream()
        .filter(signal -> tests.isEmpty() || tests.stream().anyMatch(t -> t.test(signal.name())))
        .collect(toImmutableList());
  }

  private static Predicate<String> compile(String glob) {
    String regex = Pattern.quote(glob).replaceAll("\\*+", "\\\\E.*\\\\Q").replace("?", "\\E.\\Q");
    return Pattern.compile(regex + "(\\..*)?").asMatchPredicate();
  }

  private static String hint(String glob, List<Probe> signals) {
    Set<String> known = new LinkedHashSet<>();
    Set<String> tops = new LinkedHashSet<>();
    for (Probe signal : signals) {
      String name = signal.name();
      if (name.endsWith("." + glob)) {
        return Suggestions.hint(name, List.of(name));
      }
      known.add(name);
      tops.add(name.replaceFirst("\\..*", ".*"));
      for (int dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
        known.add(name.substring(0, dot) + (glob.endsWith(".*") ? ".*" : ""));
      }
    }
    return Suggestions.hint(glob, Suggestions.nearest(glob, known).isPresent() ? known : tops);
  }
}
