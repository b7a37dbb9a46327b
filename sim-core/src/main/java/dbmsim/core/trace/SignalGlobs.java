package dbmsim.core.trace;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.core.signal.Detail;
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
   * The signals that match any glob, in their own order; all of them if there is no glob. A {@link
   * Detail} is chosen only by a glob for its whole name, and not with its component.
   *
   * @throws BadInputException if a glob matches nothing
   */
  public static ImmutableList<Probe> select(List<Probe> signals, List<String> globs) {
    List<Predicate<Probe>> tests = new ArrayList<>();
    for (String glob : globs) {
      Predicate<Probe> test = compile(glob);
      if (signals.stream().noneMatch(test)) {
        throw new BadInputException("no signal matches '" + glob + "'. " + hint(glob, signals));
      }
      tests.add(test);
    }
    if (tests.isEmpty()) {
      tests.add(signal -> !(signal instanceof Detail));
    }
    return signals.stream()
        .filter(signal -> tests.stream().anyMatch(test -> test.test(signal)))
        .collect(toImmutableList());
  }

  private static Predicate<Probe> compile(String glob) {
    String regex = Pattern.quote(glob).replaceAll("\\*+", "\\\\E.*\\\\Q").replace("?", "\\E.\\Q");
    Pattern whole = Pattern.compile(regex);
    Pattern inside = Pattern.compile(regex + "(\\..*)?");
    return signal -> (signal instanceof Detail ? whole : inside).matcher(signal.name()).matches();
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
