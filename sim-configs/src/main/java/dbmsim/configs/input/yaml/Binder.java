package dbmsim.configs.input.yaml;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.core.param.BinaryFile;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.TextFile;
import dbmsim.core.unit.Quantity;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns a mapping into a parameter record, and a record back into a mapping with every value. */
public final class Binder {
  /** A record, its fully resolved mapping, and the files that were read for it. */
  public record Bound<T>(T value, Node.Mapping resolved, ImmutableList<InputFile> inputs) {}

  private final Class<?> root;
  private final Catalog catalog;
  private final Set<InputFile> inputs = new LinkedHashSet<>();

  private Binder(Class<?> root, Catalog catalog) {
    this.root = root;
    this.catalog = catalog;
  }

  /** Binds a mapping with the types on the class path. */
  public static <T> T bind(Node.Mapping mapping, Class<T> type, String... otherKeys) {
    return bind(mapping, type, Catalog.onClassPath(), otherKeys);
  }

  /** Binds a mapping, in which the caller reads {@code otherKeys} itself. */
  public static <T> T bind(
      Node.Mapping mapping, Class<T> type, Catalog catalog, String... otherKeys) {
    return new Binder(type, catalog).record(mapping, type, List.of(otherKeys));
  }

  /** Like {@link #bind}, for a caller that must be able to repeat the run. */
  public static <T> Bound<T> resolve(
      Node.Mapping mapping, Class<T> type, Catalog catalog, String... otherKeys) {
    Binder binder = new Binder(type, catalog);
    T value = binder.record(mapping, type, List.of(otherKeys));
    return new Bound<>(value, toNode(value), ImmutableList.copyOf(binder.inputs));
  }

  /** Every parameter of a record, in the order declared. Binding it gives an equal record. */
  public static Node.Mapping toNode(Object parameters) {
    return toNode(parameters, Node.Mapping.empty());
  }

  private static Node.Mapping toNode(Object parameters, Node.Mapping first) {
    Node.Mapping mapping = first;
    for (Declaration declaration : Declaration.of(parameters.getClass())) {
      Object value = declaration.valueIn(parameters);
      String key = declaration.key();
      Node node = declaration.isTyped() ? typedNode(value) : valueNode(value);
      mapping =
          mapping.with(key, mapping.has(key) ? Overlay.of(mapping.require(key), node, key) : node);
    }
    return mapping;
  }

  /** A parameter record, and those of its sections at any depth. */
  public static Stream<Object> records(Object parameters) {
    return Stream.concat(
        Stream.of(parameters),
        Declaration.of(parameters.getClass()).stream()
            .filter(declaration -> declaration.kind() == Declaration.Kind.SECTION)
            .flatMap(section -> records(section.valueIn(parameters))));
  }

  /** A parameter's default as {@link #toNode} writes it. Empty if a value must be given. */
  public static Optional<Node> defaultOf(Declaration parameter) {
    if (parameter.defaultText().isEmpty()) {
      return Optional.empty();
    }
    Node written = written(Node.Mapping.empty(), parameter);
    Binder binder = new Binder(parameter.type(), Catalog.onClassPath());
    return Optional.of(valueNode(binder.value(written, parameter)));
  }

  /**
   * Adds the place where the key of an error was set. For a key left at its default, that is the
   * nearest section that was written.
   */
  public static BadInputException locate(ParameterException e, Node.Mapping mapping) {
    Node node = mapping;
    Origin place = mapping.origin();
    for (String name : Splitter.on('.').split(e.key())) {
      if (node instanceof Node.Mapping section && section.has(name)) {
        node = section.require(name);
      } else if (node instanceof Node.Sequence list && name.matches("\\d{1,9}")) {
        int index = Integer.parseInt(name);
        node = index < list.items().size() ? list.items().get(index) : list;
      } else {
        break;
      }
      place = node.origin();
    }
    return place.error(mapping.origin().child(e.key()).key() + ": " + e.problem());
  }

  private static Node typedNode(Object value) {
    String name = Catalog.nameOf(value.getClass());
    return toNode(value, Node.Mapping.empty().with(Declaration.CHOOSER, Node.Scalar.of(name)));
  }

  private static Node valueNode(Object value) {
    if (value instanceof Quantity quantity) {
      return Node.Scalar.of(quantity.text());
    } else if (value instanceof Enum<?> constant) {
      return Node.Scalar.of(Scalars.nameOf(constant));
    } else if (value instanceof Double number) {
      return Node.Scalar.of(BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
    } else if (value instanceof OptionalInt number) {
      return Node.Scalar.of(number.isPresent() ? Integer.toString(number.getAsInt()) : "auto");
    } else if (value instanceof Optional<?> file) {
      return Node.Scalar.of(file.map(Binder::nameOf).orElse("none"));
    } else if (value instanceof List<?> list) {
      return Node.Sequence.of(list.stream().map(Binder::valueNode).toList());
    }
    return value instanceof Record ? toNode(value) : Node.Scalar.of(value.toString());
  }

  private <T> T record(Node.Mapping mapping, Class<T> type, List<String> otherKeys) {
    ImmutableList<Declaration> declarations = Declaration.of(type);
    List<String> known = new ArrayList<>(otherKeys);
    declarations.forEach(declaration -> known.add(declaration.key()));
    rejectMisplaced(mapping, known);
    mapping.allowOnly(known);
    Object[] values =
        declarations.stream().map(d -> value(share(mapping, d, declarations), d)).toArray();
    try {
      Constructor<T> constructor =
          type.getDeclaredConstructor(
              declarations.stream().map(d -> d.component().getType()).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(values);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof ParameterException problem) {
        throw locate(problem, mapping);
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** What is written for a declaration, without the keys of another section of the same name. */
  private Node share(Node.Mapping mapping, Declaration declaration, List<Declaration> siblings) {
    Node node = written(mapping, declaration);
    List<Declaration> sharing = named(siblings, declaration.key());
    return sharing.size() == 1 || !mapping.has(declaration.key())
        ? node
        : withoutIdle(node.asMapping(), declaration.members(catalog), () -> members(sharing));
  }

  private Object typed(Node.Mapping mapping, Declaration section) {
    Class<?> type = section.record(mapping.get(Declaration.CHOOSER), catalog);
    Node.Mapping own =
        withoutIdle(
            mapping.without(Declaration.CHOOSER),
            Declaration.of(type),
            () -> section.members(catalog));
    return record(own, type, List.of(Declaration.CHOOSER));
  }

  /**
   * Checks the keys that only the section's other types have, and drops them. They are accepted so
   * that a file can extend another and change a type.
   */
  private Node.Mapping withoutIdle(
      Node.Mapping mapping, List<Declaration> chosen, Supplier<List<Declaration>> ofAnyType) {
    Node.Mapping own = mapping;
    for (Node.Entry entry : mapping.entries()) {
      List<Declaration> used = named(chosen, entry.name());
      if (!used.isEmpty() && used.get(0).kind() != Declaration.Kind.SECTION) {
        continue;
      }
      List<Declaration> any = named(ofAnyType.get(), entry.name());
      if (any.isEmpty()) {
        List<String> known = ofAnyType.get().stream().map(Declaration::key).distinct().toList();
        rejectMisplaced(mapping, known);
        mapping.allowOnly(known);
      } else if (!used.isEmpty() || any.get(0).kind() == Declaration.Kind.SECTION) {
        Node rest = withoutIdle(entry.value().asMapping(), members(used), () -> members(any));
        own = own.with(new Node.Entry(entry.key(), rest));
      } else if (any.size() == 1 && any.get(0).kind() != Declaration.Kind.FILE) {
        value(entry.value(), any.get(0));
      }
      own = used.isEmpty() ? own.without(entry.name()) : own;
    }
    return own;
  }

  private static List<Declaration> named(List<Declaration> declarations, String key) {
    return declarations.stream().filter(declaration -> declaration.key().equals(key)).toList();
  }

  private List<Declaration> members(List<Declaration> sections) {
    return sections.stream()
        .filter(section -> section.kind() == Declaration.Kind.SECTION)
        .flatMap(section -> section.members(catalog).stream())
        .distinct()
        .toList();
  }

  /** Explains a key that is right but at the wrong level, or dotted as on a command line. */
  private void rejectMisplaced(Node.Mapping mapping, List<String> known) {
    for (Node.Entry entry : mapping.entries()) {
      String name = entry.name();
      if (known.contains(name) || Suggestions.nearest(name, known).isPresent()) {
        continue;
      }
      List<String> homes =
          Declaration.leaves(root, catalog).keySet().stream()
              .filter(key -> ("." + key).endsWith("." + name))
              .toList();
      if (!homes.isEmpty()) {
        throw entry
            .key()
            .error(
                name.contains(".")
                    ? "unknown key. In a file, nest the parts: "
                        + name.replace(".", ": {")
                        + ": ..."
                        + "}".repeat(Splitter.on('.').splitToList(name).size() - 1)
                    : "unknown key. Did you mean '" + String.join("' or '", homes) + "'?");
      }
    }
  }

  private static Node written(Node.Mapping mapping, Declaration declaration) {
    String key = declaration.key();
    if (mapping.has(key)) {
      return mapping.require(key);
    }
    Origin origin = mapping.origin().child(key);
    if (declaration.kind() == Declaration.Kind.SECTION) {
      return Node.Mapping.empty(origin);
    }
    if (declaration.defaultText().isEmpty()) {
      throw origin.keyError("the key is missing. " + declaration.doc());
    }
    return Setting.of(origin.key(), declaration.defaultText(), origin).value();
  }

  private Object value(Node node, Declaration declaration) {
    Class<?> type = declaration.type();
    return switch (declaration.kind()) {
      case SECTION ->
          declaration.isTyped()
              ? typed(node.asMapping(), declaration)
              : record(node.asMapping(), type, List.of());
      case BOOLEAN -> Scalars.bool(node);
      case INTEGER -> integer(node, declaration);
      case NUMBER -> number(node, declaration);
      case TEXT -> node.asText();
      case CHOICE -> choice(node, declaration);
      case QUANTITY -> Quantities.read(node, type, declaration.param());
      case INTEGER_OR_AUTO ->
          says(node, "auto")
              ? OptionalInt.empty()
              : OptionalInt.of(integer(node, declaration).intValue());
      case FILE -> says(node, "none") ? Optional.empty() : Optional.of(file(node, type));
      case INTEGERS ->
          node.asItems().stream()
              .map(item -> integer(item, declaration))
              .collect(toImmutableList());
      case TEXTS -> node.asItems().stream().map(Node::asText).collect(toImmutableList());
      case RECORDS ->
          node.asSequence().items().stream()
              .map(item -> record(item.asMapping(), type, List.of()))
              .collect(toImmutableList());
    };
  }

  private static Object choice(Node node, Declaration declaration) {
    int index = Scalars.choice(node, declaration.choices());
    return declaration.isChooser()
        ? declaration.choices().get(index)
        : declaration.type().getEnumConstants()[index];
  }

  private static boolean says(Node node, String word) {
    return Ascii.equalsIgnoreCase(node.asText(), word) || node.isNull();
  }

  private static Number integer(Node node, Declaration declaration) {
    boolean wide = declaration.type() == long.class || declaration.type() == Long.class;
    Param param = declaration.param();
    long min =
        Scalars.parse(param.min())
            .map(BigDecimal::longValueExact)
            .orElse(wide ? Long.MIN_VALUE : Integer.MIN_VALUE);
    long max =
        Scalars.parse(param.max())
            .map(BigDecimal::longValueExact)
            .orElse(wide ? Long.MAX_VALUE : Integer.MAX_VALUE);
    long value = Scalars.integer(node, min, max);
    if (wide) {
      return value;
    }
    return Math.toIntExact(value);
  }

  private static double number(Node node, Declaration declaration) {
    BigDecimal value = Scalars.number(node);
    if (Scalars.parse(declaration.param().min()).filter(min -> value.compareTo(min) < 0).isPresent()
        || Scalars.parse(declaration.param().max())
            .filter(max -> value.compareTo(max) > 0)
            .isPresent()) {
      throw node.error(node.asText() + " is out of range. Give " + declaration.range() + ".");
    }
    return value.doubleValue();
  }

  private static String nameOf(Object file) {
    return file instanceof TextFile text ? text.name() : ((BinaryFile) file).name();
  }

  private Object file(Node node, Class<?> type) {
    Path path = node.origin().resolve(node.asText());
    try {
      byte[] bytes = TextFiles.readBytes(path, Limits.PARAMETER_FILE_BYTES);
      InputFile input = InputFile.of(path, bytes);
      inputs.add(input);
      String name = input.path().toString();
      return type == BinaryFile.class
          ? new BinaryFile(name, bytes)
          : new TextFile(name, TextFiles.decode(path.toString(), bytes));
    } catch (BadInputException e) {
      throw node.error(String.valueOf(e.getMessage()));
    }
  }
}
