package dbmsim.configs.input.yaml;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the conditions of {@link dbmsim.core.param.Param#when}. It holds if any term does. */
public record Prerequisite(ImmutableList<Term> terms) {
  private static final Pattern TERM = Pattern.compile("(\\S+) is (not )?(\\S+)");

  /** That a key, given in full, has one of some values; or, if negated, none of them. */
  public record Term(String key, boolean negated, ImmutableList<String> values) {
    @Override
    public String toString() {
      String most = String.join(", ", values.subList(0, values.size() - 1));
      return key
          + (negated ? " is not " : " is ")
          + (most.isEmpty() ? "" : most + " or ")
          + Iterables.getLast(values);
    }
  }

  /**
   * Reads a condition.
   *
   * @param scope the key of the section in which it is declared, with a final dot; or empty
   * @param parameters finds those that it may refer to
   */
  static Prerequisite parse(
      String text, String scope, Function<String, Optional<Declaration>> parameters) {
    return new Prerequisite(
        Splitter.on(" or ")
            .splitToStream(text)
            .map(term -> term(term, scope, parameters))
            .collect(toImmutableList()));
  }

  /** That a key, given in full, has one of some values. */
  static Prerequisite oneOf(String key, List<String> values) {
    return new Prerequisite(ImmutableList.of(new Term(key, false, ImmutableList.copyOf(values))));
  }

  private static Term term(
      String text, String scope, Function<String, Optional<Declaration>> parameters) {
    Matcher parts = TERM.matcher(text);
    checkArgument(parts.matches(), "'%s' is no condition", text);
    String outer = scope;
    while (!outer.isEmpty() && parameters.apply(outer + parts.group(1)).isEmpty()) {
      outer = outer.substring(0, outer.lastIndexOf('.', outer.length() - 2) + 1);
    }
    String key = outer + parts.group(1);
    ImmutableList<String> values = ImmutableList.copyOf(Splitter.on('|').split(parts.group(3)));
    Declaration governor = parameters.apply(key).orElse(null);
    checkArgument(
        governor != null
            && (governor.kind() != Declaration.Kind.CHOICE
                || governor.choices().containsAll(values)),
        "'%s' names a key or a choice that does not exist",
        text);
    return new Term(key, parts.group(2) != null, values);
  }

  /** Why it fails, given each key's value; empty if it holds. */
  Optional<GivenKey.Idle> failure(Function<String, String> valueOf) {
    if (terms.stream().anyMatch(t -> t.values.contains(valueOf.apply(t.key)) != t.negated)) {
      return Optional.empty();
    }
    String cause =
        terms.stream().map(t -> t.key + " is " + valueOf.apply(t.key)).collect(joining(" and "));
    return Optional.of(new GivenKey.Idle(cause, toString()));
  }

  @Override
  public String toString() {
    return terms.stream().map(Term::toString).collect(joining(", or "));
  }
}
