package dbmsim.configs.input.plugin;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Catalog;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Where a plug-in's code came from: a jar, or a folder on the class path.
 *
 * @param name that of the file, without its folder. It is for people; only the checksum is
 *     compared.
 */
public record PluginJar(String name, String sha256) {

  private static final Map<Path, PluginJar> ON_CLASS_PATH = new ConcurrentHashMap<>();

  /** The jars of some parameter records and of all their sections. */
  public static ImmutableList<PluginJar> behind(Iterable<?> records) {
    return of(Streams.stream(records).flatMap(Binder::records).map(Object::getClass));
  }

  /** All that is compared of some jars, in a fixed order. */
  public static List<String> checksums(List<PluginJar> jars) {
    return jars.stream().map(PluginJar::sha256).sorted().toList();
  }

  /** The jars that some classes came from, each once, by name. dbmsim's own classes give none. */
  static ImmutableList<PluginJar> of(Stream<? extends Class<?>> classes) {
    return sorted(classes.map(PluginJar::of).flatMap(Optional::stream));
  }

  static Optional<PluginJar> of(Class<?> type) {
    if (type.getClassLoader() instanceof JarLoader loader) {
      return Optional.of(loader.jar());
    } else if (Catalog.isOwn(type)) {
      return Optional.empty();
    }
    return Optional.of(ON_CLASS_PATH.computeIfAbsent(placeOf(type), PluginJar::read));
  }

  /** Each jar once, in an order that does not depend on the command line's. */
  public static ImmutableList<PluginJar> sorted(Stream<PluginJar> jars) {
    return jars.distinct()
        .sorted(Comparator.comparing(PluginJar::name).thenComparing(PluginJar::sha256))
        .collect(toImmutableList());
  }

  /** The jar or folder on the class path that holds a class. */
  public static Path placeOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot find the code of " + type.getName(), e);
    }
  }

  private static PluginJar read(Path place) {
    String name = String.valueOf(place.getFileName());
    if (!Files.isDirectory(place)) {
      return new PluginJar(name, InputFile.of(place).sha256());
    }
    Hasher hasher = Hashing.sha256().newHasher();
    Streams.stream(MoreFiles.fileTraverser().breadthFirst(place))
        .filter(Files::isRegularFile)
        .map(file -> InputFile.of(file).sha256() + place.toUri().relativize(file.toUri()))
        .sorted()
        .forEach(line -> hasher.putString(line, UTF_8));
    return new PluginJar(name, hasher.hash().toString());
  }
}
