package dbmsim.configs.input.yaml;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.CaseFormat;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Quantity;
import dbmsim.core.unit.Unit;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One component of a parameter record: a parameter or a section.
 *
 * <p>A component without an annotation takes that of the method which it implements. So records
 * that share parameters declare them once, in an interface, and each keeps its own order of keys.
 *
 * <p>A section that is declared as an interface is typed. Its first key, the {@link #chooser},
 * names one of the catalog's records, whose components are the other keys.
 */
public final class Declaration {
  /** What a declaration accepts. */
  public enum Kind {
    SECTION,
    BOOLEAN,
    INTEGER,
    NUMBER,
    TEXT,
    CHOICE,
    QUANTITY,
    INTEGER_OR_AUTO,
    FILE,
    INTEGERS,
    TEXTS,
    RECORDS
  }

  /** The key that chooses the type of a section. */
  static final String CHOOSER = "type";

  private static final ImmutableMap<Class<?>, Kind> SIMPLE_KINDS =
      ImmutableMap.of(
          boolean.class,
          Kind.BOOLEAN,
          int.class,
          Kind.INTEGER,
          long.class,
          Kind.INTEGER,
          double.class,
          Kind.NUMBER,
          String.class,
          Kind.TEXT,
          OptionalInt.class,
          Kind.INTEGER_OR_AUTO,
          Optional.class,
          Kind.FILE);

  /** Reading annotations is slow, and a record's never change. */
  private static final ClassValue<ImmutableList<Declaration>> OF_RECORD =
      new ClassValue<>() {
        @Override
        protected ImmutableList<Declaration> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents())
              .map(Declaration::new)
              .collect(toImmutableList());
        }
      };

  /** What a chooser has in common with other parameters. */
  private record Chooser(@Param(doc = "") String type) {}

  private final RecordComponent component;
  private final String key;
  private final @Nullable Param param;
  private final @Nullable Section section;
  private final ImmutableMap<String, Class<?>> types;

  private Declaration(Declaration typed, ImmutableMap<String, Class<?>> types) {
    component = typed.component;
    key = CHOOSER;
    param = of(Chooser.class).get(0).param;
    section = typed.section;
    this.types = types;
  }

  private Declaration(RecordComponent component) {
    this.component = component;
    types = ImmutableMap.of();
    AnnotatedElement annotated =
        component.getAnnotations().length > 0 ? component : inherited(component);
    param = annotated.getAnnotation(Param.class);
    section = annotated.getAnnotation(Section.class);
    checkArgument(
        (param == null) != (section == null), "%s needs either @Param or @Section", component);
    String named = param != null ? param.key() : requireNonNull(section).key();
    key =
        named.isEmpty()
            ? CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_UNDERSCORE, component.getName())
            : named;
  }

  private static AnnotatedElement inherited(RecordComponent component) {
    return Arrays.stream(component.getDeclaringRecord().getInterfaces())
        .flatMap(shared -> Arrays.stream(shared.getMethods()))
        .filter(method -> method.getName().equals(component.getName()))
        .filter(method -> method.getAnnotations().length > 0)
        .findFirst()
        .orElse(component.getAccessor());
  }

  /** The declarations of a record, in order. */
  public static ImmutableList<Declaration> of(Class<?> type) {
    checkArgument(type.isRecord(), "%s is no record", type);
    return OF_RECORD.get(type);
  }

  /** Every parameter of a record and of its sections, with the types on the class path. */
  public static ImmutableMap<String, Declaration> leaves(Class<?> type) {
    return leaves(type, Catalog.onClassPath());
  }

  /**
   * Every parameter of a record and of its sections, by dotted key. A typed section has the keys of
   * all its types. Of two declarations of one key, this gives the first.
   */
  public static ImmutableMap<String, Declaration> leaves(Class<?> type, Catalog catalog) {
    Map<String, Declaration> leaves = new LinkedHashMap<>();
    addLeaves(of(type), "", (key, section) -> section.members(catalog), leaves);
    return ImmutableMap.copyOf(leaves);
  }

  /**
   * Every parameter of a record, with only the types that a document chooses. The others are not
   * looked at, which keeps a run's start short however many there are.
   */
  public static ImmutableMap<String, Declaration> leaves(
      Class<?> type, Catalog catalog, Node.Mapping document) {
    Map<String, Declaration> leaves = new LinkedHashMap<>();
    addLeaves(
        of(type),
        "",
        (key, section) -> of(section.record(document.find(key + "." + CHOOSER), catalog)),
        leaves);
    return ImmutableMap.copyOf(leaves);
  }

  private static void addLeaves(
      List<Declaration> members,
      String prefix,
      BiFunction<String, Declaration, List<Declaration>> open,
      Map<String, Declaration> leaves) {
    for (Declaration member : members) {
      String key = prefix + member.key();
      if (member.kind() == Kind.SECTION) {
        addLeaves(open.apply(key, member), key + ".", open, leaves);
      } else {
        leaves.putIfAbsent(key, member);
      }
    }
  }

  /** The first parameter with a dotted key, among some declarations and in their sections. */
  static Optional<Declaration> find(List<Declaration> members, String key, Catalog catalog) {
    for (Declaration member : members) {
      if (member.kind() != Kind.SECTION && key.equals(member.key())) {
        return Optional.of(member);
      }
    }
    return members.stream()
        .filter(member -> member.kind() == Kind.SECTION && key.startsWith(member.key() + "."))
        .flatMap(
            section ->
                find(section.members(catalog), key.substring(section.key().length() + 1), catalog)
                    .stream())
        .findFirst();
  }

  /** The record of a section, given what is written for its chooser if it is typed. */
  Class<?> record(Optional<Node> choice, Catalog catalog) {
    if (!isTyped()) {
      return type();
    }
    Declaration chooser = chooser(catalog);
    Node name = choice.orElse(Node.Scalar.of(chooser.defaultText()));
    return chooser.types.values().asList().get(Catalog.choose(name, chooser.choices()));
  }

  /** What a section may hold. If it is typed: its chooser, and the components of every type. */
  public ImmutableList<Declaration> members(Catalog catalog) {
    if (!isTyped()) {
      return of(type());
    }
    Declaration chooser = chooser(catalog);
    return Stream.concat(
            Stream.of(chooser), chooser.types.values().stream().flatMap(type -> of(type).stream()))
        .distinct()
        .collect(toImmutableList());
  }

  /** Whether this is a section whose record is chosen by name. */
  boolean isTyped() {
    return param == null && component.getType().isInterface();
  }

  /** Whether this is the key that chooses the type of its section. */
  public boolean isChooser() {
    return param != null && section != null;
  }

  /** The key of a typed section that chooses among the catalog's types. */
  Declaration chooser(Catalog catalog) {
    return new Declaration(this, ImmutableMap.copyOf(catalog.typesOf(type())));
  }

  /** The records among which a chooser chooses, by name. */
  public ImmutableMap<String, Class<?>> types() {
    return types;
  }

  public String key() {
    return key;
  }

  public Kind kind() {
    Class<?> declared = component.getType();
    if (param == null) {
      return Kind.SECTION;
    }
    if (declared.isEnum() || isChooser()) {
      return Kind.CHOICE;
    }
    if (Quantity.class.isAssignableFrom(declared)) {
      return Kind.QUANTITY;
    }
    if (declared == ImmutableList.class) {
      if (type() == String.class) {
        return Kind.TEXTS;
      }
      return type().isRecord() ? Kind.RECORDS : Kind.INTEGERS;
    }
    return requireNonNull(SIMPLE_KINDS.get(declared), () -> component + " cannot be a parameter");
  }

  /** The component's class, or for a list that of its items. */
  public Class<?> type() {
    return component.getGenericType() instanceof ParameterizedType generic
        ? (Class<?>) generic.getActualTypeArguments()[0]
        : component.getType();
  }

  /** What a record of parameters holds in this component. */
  public Object valueIn(Object record) {
    Method accessor = component.getAccessor();
    accessor.setAccessible(true);
    try {
      return accessor.invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The annotation, which a section does not have. */
  public Param param() {
    return requireNonNull(param);
  }

  public String doc() {
    if (isChooser()) {
      return types.entrySet().stream()
          .map(type -> type.getKey() + ": " + Catalog.docOf(type.getValue()))
          .collect(joining(" ", "The type, which brings its own keys. ", ""));
    }
    return section == null ? param().doc() : section.value();
  }

  /** The default as a user would write it, or empty if a value must be given. */
  public String defaultText() {
    if (isChooser()) {
      return requireNonNull(section).type();
    }
    if (!param().value().isEmpty()) {
      return param().value();
    }
    return switch (kind()) {
      case FILE -> "none";
      case INTEGER_OR_AUTO -> "auto";
      default -> "";
    };
  }

  /**
   * The names of an enum's constants or of a section's types, or the symbols of a quantity's units.
   */
  public ImmutableList<String> choices() {
    if (isChooser()) {
      return types.keySet().asList();
    }
    if (kind() == Kind.QUANTITY) {
      return Quantities.unitsOf(type()).stream().map(Unit::symbol).collect(toImmutableList());
    }
    return Arrays.stream(type().getEnumConstants())
        .map(constant -> Scalars.nameOf((Enum<?>) constant))
        .collect(toImmutableList());
  }

  /** Every accepted spelling of a quantity's units, in lower case. */
  public ImmutableList<String> spellings() {
    return Quantities.spellings(type());
  }

  /** What may be written, in a few words. */
  public String range() {
    return switch (kind()) {
      case SECTION -> "";
      case BOOLEAN -> "true, false";
      case TEXT -> "text";
      case CHOICE -> String.join(", ", choices());
      case INTEGER -> bounds("any whole number");
      case NUMBER -> bounds("any number");
      case QUANTITY -> bounds("in " + String.join(", ", choices()));
      case INTEGER_OR_AUTO -> bounds("any whole number") + ", or auto";
      case FILE -> "a file, or none";
      case INTEGERS -> "a list, each " + bounds("a whole number");
      case TEXTS -> "a list of texts";
      case RECORDS -> "a list of {" + String.join(", ", leaves(type()).keySet()) + "}";
    };
  }

  private String bounds(String unbounded) {
    String min = param().min();
    String max = param().max();
    String unit = param().unit().isEmpty() ? "" : " " + param().unit();
    if (min.isEmpty()) {
      return max.isEmpty()
          ? unbounded + (unit.isEmpty() ? "" : " of" + unit)
          : "at most " + max + unit;
    }
    return (max.isEmpty() ? "at least " + min : min + " to " + max) + unit;
  }

  /** Declarations are equal if a user cannot tell them apart, whichever records they are in. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Declaration that
        && key().equals(that.key())
        && component.getGenericType().equals(that.component.getGenericType())
        && Objects.equals(param, that.param)
        && Objects.equals(section, that.section);
  }

  @Override
  public int hashCode() {
    return key().hashCode();
  }

  @Nullable Section section() {
    return section;
  }

  RecordComponent component() {
    return component;
  }
}
