package dbmsim.configs.input.yaml;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** An immutable YAML value. Scalars stay text until someone knows which type they should have. */
public sealed interface Node {
  Origin origin();

  /** An error that names this value's place and dotted key. */
  default BadInputException error(String cause) {
    return origin().keyError(cause);
  }

  /** Whether nothing was written, or an unquoted {@code null} or {@code ~}. */
  default boolean isNull() {
    return this instanceof Scalar s && !s.quoted() && Scalar.NULLS.contains(s.text());
  }

  /** The value in a few words, to follow "but found" in an error. */
  default String summary() {
    if (this instanceof Scalar s) {
      return s.text().isEmpty() ? "nothing" : "'" + Ascii.truncate(s.text(), 60, "...") + "'";
    }
    return this instanceof Sequence ? "a list" : "keys with values";
  }

  /** Demands one value. */
  default Scalar asScalar() {
    if (this instanceof Scalar scalar) {
      return scalar;
    }
    throw error("expected a single value, but found " + summary() + ".");
  }

  /** Reads the text with a parser whose errors do not yet say where they are. */
  default <T> T parse(Function<String, T> parser) {
    String text = asText();
    try {
      return parser.apply(text);
    } catch (BadInputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  /** Demands one value that is not left blank, and gives its text. */
  default String asText() {
    Scalar scalar = asScalar();
    if (scalar.text().isEmpty() && !scalar.quoted()) {
      throw error("the value is missing.");
    }
    return scalar.text();
  }

  /** Demands a list. */
  default Sequence asSequence() {
    if (this instanceof Sequence sequence) {
      return sequence;
    }
    throw error("expected a list such as [a, b], but found " + summary() + ".");
  }

  /** The items of a list, or else this value as a list of one. */
  default ImmutableList<Node> asItems() {
    return this instanceof Sequence sequence ? sequence.items() : ImmutableList.of(this);
  }

  /** Demands a mapping. A key with nothing under it counts as an empty one. */
  default Mapping asMapping() {
    if (this instanceof Mapping mapping) {
      return mapping;
    }
    if (isNull()) {
      return Mapping.empty(origin());
    }
    throw error(
        "expected 'key: value' pairs, but found " + summary() + "." + punctuation(summary()));
  }

  private static String punctuation(String text) {
    return text.contains(":") || text.contains("=")
        ? " A colon and a space go between a key and its value."
        : "";
  }

  /** One value, as text. */
  record Scalar(String text, boolean quoted, Origin origin) implements Node {
    private static final ImmutableSet<String> NULLS =
        ImmutableSet.of("", "~", "null", "Null", "NULL");

    /** A value that the program made. It is never null, whatever its text. */
    public static Scalar of(String text) {
      return of(text, Origin.BUILT_IN);
    }

    public static Scalar of(String text, Origin origin) {
      return new Scalar(text, NULLS.contains(text), origin);
    }
  }

  /** A list. */
  record Sequence(ImmutableList<Node> items, Origin origin) implements Node {
    public static Sequence of(List<? extends Node> items) {
      return new Sequence(ImmutableList.copyOf(items), Origin.BUILT_IN);
    }
  }

  /** A key and its value. */
  record Entry(Scalar key, Node value) {
    public String name() {
      return key.text();
    }
  }

  /** Keys with values, in the order written. */
  record Mapping(ImmutableMap<String, Entry> byName, Origin origin) implements Node {
    public static Mapping empty() {
      return empty(Origin.BUILT_IN);
    }

    public static Mapping empty(Origin origin) {
      return new Mapping(ImmutableMap.of(), origin);
    }

    public ImmutableList<Entry> entries() {
      return byName.values().asList();
    }

    public ImmutableSet<String> keys() {
      return byName.keySet();
    }

    public boolean has(String key) {
      return byName.containsKey(key);
    }

    Optional<Entry> entry(String key) {
      return Optional.ofNullable(byName.get(key));
    }

    public Optional<Node> get(String key) {
      return entry(key).map(Entry::value);
    }

    /** The value under a dotted key. */
    Optional<Node> find(String dottedKey) {
      Optional<Node> node = Optional.of(this);
      for (String name : Splitter.on('.').split(dottedKey)) {
        node =
            node.flatMap(
                at -> at instanceof Mapping section ? section.get(name) : Optional.empty());
      }
      return node;
    }

    /** The value of a key that must be there. */
    public Node require(String key) {
      return get(key).orElseThrow(() -> error("the key '" + key + "' is missing."));
    }

    /** Rejects the first key that is not known, with a suggestion. */
    public void allowOnly(Collection<String> known) {
      for (Entry entry : entries()) {
        if (!known.contains(entry.name())) {
          String advice = punctuation(entry.name());
          throw entry
              .key()
              .error(
                  "unknown key."
                      + (advice.isEmpty() ? " " + Suggestions.hint(entry.name(), known) : advice));
        }
      }
    }

    public void allowOnly(String... known) {
      allowOnly(List.of(known));
    }

    /** A copy with this entry. A key that is there already keeps its position. */
    public Mapping with(Entry entry) {
      return new Mapping(
          ImmutableMap.<String, Entry>builder()
              .putAll(byName)
              .put(entry.name(), entry)
              .buildKeepingLast(),
          origin);
    }

    public Mapping with(String key, Node value) {
      return with(new Entry(Scalar.of(key, value.origin()), value));
    }

    public Mapping with(String key, String text) {
      return with(key, Scalar.of(text, origin.child(key)));
    }

    /** A copy with each of another's entries. */
    public Mapping withAll(Mapping other) {
      return new Mapping(
          ImmutableMap.<String, Entry>builder()
              .putAll(byName)
              .putAll(other.byName)
              .buildKeepingLast(),
          origin);
    }

    public Mapping without(String key) {
      Map<String, Entry> rest = new LinkedHashMap<>(byName);
      rest.remove(key);
      return new Mapping(ImmutableMap.copyOf(rest), origin);
    }
  }
}
