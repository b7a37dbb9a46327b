package dbmsim.configs.input.plugin;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.core.BadInputException;
import dbmsim.core.param.Plugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Adds the plug-ins of jars to those on the class path. */
public final class Plugins {
  private Plugins() {}

  /**
   * Runs the code of each jar, to learn its types. One that is loaded already is passed over.
   *
   * @throws BadInputException that names the jar, if one cannot be used
   */
  public static Catalog load(List<Path> files) {
    Catalog catalog = checked(Catalog.onClassPath());
    for (Path file : files) {
      catalog = add(catalog, file);
    }
    return catalog;
  }

  /** The same for one more jar. */
  public static Catalog add(Catalog catalog, Path file) {
    JarLoader loader = new JarLoader(file);
    if (jarsOf(catalog).stream().anyMatch(jar -> jar.sha256().equals(loader.jar().sha256()))) {
      return catalog;
    }
    Catalog more = catalog;
    try {
      for (ServiceLoader.Provider<Plugin> provider :
          ServiceLoader.load(Plugin.class, loader).stream().toList()) {
        if (isFrom(loader, provider.type(), file)) {
          more = more.with(provider.get(), file.toString());
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw PluginFailure.of(file.toString(), e);
    }
    if (!loadersOf(more).contains(loader)) {
      throw new BadInputException(
          file
              + ": this jar adds no types. A plug-in names a class that lists them in "
              + JarLoader.SERVICES
              + ".");
    }
    return checked(more);
  }

  /** Finds a bad declaration at once. It would otherwise fail whichever machine is read next. */
  private static Catalog checked(Catalog catalog) {
    // The latest first, since an earlier architecture's sections hold a later jar's parts.
    for (Class<?> type : catalog.types().asList().reverse()) {
      String source = catalog.sourceOf(type);
      if (!source.equals(Catalog.BUNDLED)) {
        try {
          check(type, catalog);
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
          String problem =
              e instanceof StackOverflowError
                  ? "a section holds itself"
                  : e instanceof LinkageError ? e.toString() : e.getMessage();
          throw new BadInputException(
              "%s: %s is badly declared: %s."
                  .formatted(
                      source,
                      type.getName(),
                      CharMatcher.is('.').trimTrailingFrom(String.valueOf(problem))),
              e);
        }
      }
    }
    return catalog;
  }

  private static void check(Class<?> type, Catalog catalog) {
    checkArgument(
        Stream.of(type.getInterfaces()).anyMatch(kind -> !kind.getName().startsWith("java.")),
        "it implements no interface, such as Design, for which a file could choose it");
    Declaration.leaves(type, catalog)
        .forEach(
            (key, parameter) -> {
              if (!parameter.isChooser()) {
                try {
                  Binder.defaultOf(parameter);
                } catch (BadInputException e) {
                  throw new BadInputException(
                      "the default of " + key + " is refused: " + e.getMessage(), e);
                }
              }
            });
  }

  /** Writes the jars that {@link #load} read to a new folder, as they were then. */
  public static List<Path> copy(Catalog catalog, Path folder) throws IOException {
    List<Path> copies = new ArrayList<>();
    for (JarLoader loader : loadersOf(catalog)) {
      // Two jars may have one name.
      Path own = Files.createDirectories(folder.resolve(Integer.toString(copies.size())));
      copies.add(Files.write(own.resolve(loader.jar().name()), loader.bytes()));
    }
    return copies;
  }

  /** Every plug-in's jar, those on the class path included. */
  public static ImmutableList<PluginJar> jarsOf(Catalog catalog) {
    return PluginJar.of(catalog.types().stream());
  }

  private static List<JarLoader> loadersOf(Catalog catalog) {
    return catalog.types().stream()
        .map(Class::getClassLoader)
        .filter(JarLoader.class::isInstance)
        .map(JarLoader.class::cast)
        .distinct()
        .toList();
  }

  /** A jar that has dbmsim packed into it names dbmsim's own plug-ins too, which does no harm. */
  private static boolean isFrom(JarLoader loader, Class<?> provider, Path file) {
    Optional<PluginJar> source = PluginJar.of(provider);
    if (source.isPresent() && !source.get().equals(loader.jar())) {
      throw new BadInputException(
          "%s: its class %s is also in %s, on the class path. Keep one of them."
              .formatted(file, provider.getName(), source.get().name()));
    }
    return source.isPresent();
  }
}
