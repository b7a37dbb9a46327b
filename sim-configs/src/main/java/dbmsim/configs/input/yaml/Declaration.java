package dbmsim.configs.input.yaml;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Quantity;
import dbmsim.core.unit.Unit;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One component of a parameter record: a parameter or a section.
 *
 * <p>A component without an annotation takes that of the method which it implements. So records
 * that share parameters declare them once, in an interface, and each keeps its own order of keys.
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

  private final RecordComponent component;
  private final @Nullable Param param;
  private final @Nullable Section section;

  private Declaration(RecordComponent component) {
    this.component = component;
    AnnotatedElement annotated =
        component.getAnnotations().length > 0 ? component : inherited(component);
    param = annotated.getAnnotation(Param.class);
    section = annotated.getAnnotation(Section.class);
    checkArgument(
        (param == null) != (section == null), "%s needs either @Param or @Section", component);
  }

  private static AnnotatedElement inherited(RecordComponent component) {
    return Arrays.stream(component.getDeclaringRecord().getInterfaces())
        .flatMap(shared -> Arrays.stream(shared.getMethods()))
        .filter(method -> method.getName().equals(component.getName()))
        .findFirst()
        .orElse(component.getAccessor());
  }

  /** The declarations of a record, in order. */
  public static ImmutableList<Declaration> of(Class<?> type) {
    checkArgument(type.isRecord(), "%s is no record", type);
    return Arrays.stream(type.getRecordComponents())
        .map(Declaration::new)
        .collect(toImmutableList());
  }

  /** Every parameter of a record and of its sections, by dotted key. */
  public static ImmutableMap<String, Declaration> leaves(Class<?> type) {
    ImmutableMap.Builder<String, Declaration> leaves = ImmutableMap.builder();
    for (Declaration declaration : of(type)) {
      if (declaration.kind() == Kind.SECTION) {
        leaves(declaration.type())
            .forEach((key, leaf) -> leaves.put(declaration.key() + "." + key, leaf));
      } else {
        leaves.put(declaration.key(), declaration);
      }
    }
    return leaves.buildOrThrow();
  }

  public String key() {
    return param != null && !param.key().isEmpty()
        ? param.key()
        : CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_UNDERSCORE, component.getName());
  }

  public Kind kind() {
    Class<?> declared = component.getType();
    if (param == null) {
      return Kind.SECTION;
    }
    if (declared.isEnum()) {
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

  /** The annotation, which a section does not have. */
  public Param param() {
    return requireNonNull(param);
  }

  public String doc() {
    return section == null ? param().doc() : section.value();
  }

  /** The default as a user would write it, or empty if a value must be given. */
  public String defaultText() {
    if (!param().value().isEmpty()) {
      return param().value();
    }
    return switch (kind()) {
      case FILE -> "none";
      case INTEGER_OR_AUTO -> "auto";
      default -> "";
    };
  }

  /** The names of an enum's constants, or the symbols of a quantity's units. */
  public ImmutableList<String> choices() {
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

  @Nullable Section section() {
    return section;
  }

  RecordComponent component() {
    return component;
  }
}
