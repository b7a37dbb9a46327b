package dbmsim.configs.input.yaml;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.core.param.Plugin;
import dbmsim.core.param.Type;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * The {@link Type}s among which a file can choose: architectures, parts, hash coders and
 * generators. It is immutable.
 */
public final class Catalog {
  /** The source of the types that come with dbmsim. */
  public static final String BUNDLED = "dbmsim";

  /** The packages of dbmsim's own model. */
  public static final ImmutableList<String> OWN_PACKAGES =
      ImmutableList.of("dbmsim.core.", "dbmsim.devices.", "dbmsim.configs.");

  private static final Pattern NAME = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");
  private static final Supplier<Catalog> ON_CLASS_PATH = Suppliers.memoize(Catalog::search);

  private final ImmutableMap<Class<?>, String> sources;

  private Catalog(Map<Class<?>, String> sources) {
    this.sources = ImmutableMap.copyOf(sources);
  }

  /** The bundled types, and those of every other {@link Plugin} on the class path. */
  public static Catalog onClassPath() {
    return ON_CLASS_PATH.get();
  }

  private static Catalog search() {
    Catalog catalog = new Catalog(Map.of());
    try {
      for (Plugin plugin : ServiceLoader.load(Plugin.class, Catalog.class.getClassLoader())) {
        catalog = catalog.with(plugin, placeOf(plugin.getClass()));
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException("a plug-in on the class path cannot be loaded: " + e);
    }
    return catalog;
  }

  /** Whether a class is part of dbmsim, rather than of a plug-in. */
  public static boolean isOwn(Class<?> type) {
    return OWN_PACKAGES.stream().anyMatch(type.getName()::startsWith);
  }

  private static String placeOf(Class<?> plugin) {
    if (isOwn(plugin)) {
      return BUNDLED;
    }
    CodeSource code = plugin.getProtectionDomain().getCodeSource();
    return code == null ? plugin.getName() : code.getLocation().getPath();
  }

  /**
   * A catalog that also has a plug-in's types. One that it has already is skipped.
   *
   * @param source how errors name the plug-in, such as by its jar
   * @throws BadInputException if a type is not well declared, or its name is taken
   */
  public Catalog with(Plugin plugin, String source) {
    Map<Class<?>, String> all = new LinkedHashMap<>(sources);
    for (Class<?> type : typesOf(plugin, source)) {
      if (!all.containsKey(type)) {
        check(type, source, all);
        all.put(type, source);
      }
    }
    return new Catalog(all);
  }

  private static List<Class<? extends Record>> typesOf(Plugin plugin, String source) {
    try {
      return List.copyOf(plugin.types());
    } catch (RuntimeException | LinkageError e) {
      throw new BadInputException(
          "%s: %s cannot list its types: %s.".formatted(source, plugin.getClass().getName(), e), e);
    }
  }

  private static void check(Class<?> type, String source, Map<Class<?>, String> others) {
    if (!type.isRecord() || !type.isAnnotationPresent(Type.class)) {
      throw new BadInputException(
          "%s: %s must be a record that is marked with @Type.".formatted(source, type.getName()));
    }
    String name = nameOf(type);
    if (!NAME.matcher(name).matches()) {
      throw new BadInputException(
          "%s: the name '%s' of %s must be in lower case with hyphens."
              .formatted(source, name, type.getName()));
    }
    others.forEach(
        (other, place) -> {
          if (nameOf(other).equals(name) && shareAnInterface(type, other)) {
            throw new BadInputException(
                "%s: the name '%s' of %s is taken by %s of %s."
                    .formatted(source, name, type.getName(), other.getName(), place));
          }
        });
  }

  /** Types of different kinds, such as a generator and a memory, may have the same name. */
  private static boolean shareAnInterface(Class<?> type, Class<?> other) {
    return Arrays.stream(type.getInterfaces())
        .filter(kind -> !kind.getName().startsWith("java."))
        .anyMatch(kind -> kind.isAssignableFrom(other) || shareAnInterface(kind, other));
  }

  /** The types that implement an interface, by name, in the order in which they were added. */
  public <I> ImmutableMap<String, Class<? extends I>> typesOf(Class<I> kind) {
    ImmutableMap.Builder<String, Class<? extends I>> types = ImmutableMap.builder();
    for (Class<?> type : sources.keySet()) {
      if (kind.isAssignableFrom(type)) {
        types.put(nameOf(type), type.asSubclass(kind));
      }
    }
    return types.buildOrThrow();
  }

  /** Every type, in the order in which they were added. */
  public ImmutableSet<Class<?>> types() {
    return sources.keySet();
  }

  /** The source that was given with a type; {@link #BUNDLED} for any other class. */
  public String sourceOf(Class<?> type) {
    return sources.getOrDefault(type, BUNDLED);
  }

  /** The index of the type that a file names. A name that is no slip may be a missing plug-in's. */
  public static int choose(Node name, List<String> names) {
    String text = name.asText();
    if (Suggestions.nearest(text.replace('_', '-'), names).isEmpty()) {
      throw name.error(
          "unknown value "
              + name.summary()
              + ". "
              + Suggestions.hint(text, names)
              + " If it is a plug-in's, name the jar with --plugin.");
    }
    return Scalars.choice(name, names);
  }

  /** What a user writes to choose a type. */
  public static String nameOf(Class<?> type) {
    return type.getAnnotation(Type.class).name();
  }

  /** What a type is, in a sentence. */
  public static String docOf(Class<?> type) {
    return type.getAnnotation(Type.class).doc();
  }
}
