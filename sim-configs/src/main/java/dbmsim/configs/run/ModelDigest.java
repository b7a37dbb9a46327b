package dbmsim.configs.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import dbmsim.configs.input.plugin.PluginJar;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.core.kernel.Kernel;
import dbmsim.devices.parts.hash.HashCoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Tells one build's model from another's, which a version cannot, since code changes between
 * releases. It is a digest of the name and CRC-32 of each class and resource that takes part in a
 * run. A jar lists those, so nothing is unpacked, and dates, order and location do not count.
 */
public final class ModelDigest {
  private static final ImmutableList<String> PACKAGES =
      ImmutableList.copyOf(Lists.transform(Catalog.OWN_PACKAGES, name -> name.replace('.', '/')));

  private static final int DIGITS = 16;
  private static final Supplier<String> CURRENT = Suppliers.memoize(ModelDigest::compute);

  private ModelDigest() {}

  /** The digest of the dbmsim that is running. */
  public static String current() {
    return CURRENT.get();
  }

  /**
   * The digest of a run that uses these plug-ins: dbmsim's, and a plus and some digits for each.
   */
  public static String with(List<PluginJar> plugins) {
    StringBuilder digest = new StringBuilder(current());
    PluginJar.checksums(plugins).forEach(sum -> digest.append('+').append(sum, 0, DIGITS));
    return digest.toString();
  }

  /** The part of a run's digest that is dbmsim's. */
  public static String withoutPlugins(String digest) {
    return digest.replaceFirst("\\+.*", "");
  }

  private static String compute() {
    try {
      Set<Path> roots = new LinkedHashSet<>();
      // One class from each module leads to the jar or folder that holds all of that module.
      for (Class<?> type : ImmutableList.of(Kernel.class, HashCoder.class, ModelDigest.class)) {
        roots.add(PluginJar.placeOf(type));
      }
      return of(roots);
    } catch (IOException e) {
      throw new IllegalStateException("cannot read dbmsim's own code", e);
    }
  }

  static String of(Collection<Path> roots) throws IOException {
    SortedMap<String, Long> checksums = new TreeMap<>();
    for (Path root : roots) {
      if (Files.isDirectory(root)) {
        addFolder(root, checksums);
      } else {
        try (ZipFile jar = new ZipFile(root.toFile())) {
          addJar(jar, checksums);
        }
      }
    }
    Hasher hasher = Hashing.murmur3_128().newHasher();
    checksums.forEach((name, checksum) -> hasher.putString(name, UTF_8).putLong(checksum));
    return hasher.hash().toString().substring(0, DIGITS);
  }

  private static void addJar(ZipFile jar, Map<String, Long> checksums) {
    for (ZipEntry entry : Collections.list(jar.entries())) {
      String name = entry.getName();
      // Nine in ten entries are libraries', which the first test passes over quickly.
      if (name.startsWith("dbmsim/") && !entry.isDirectory() && isOfModel(name)) {
        checksums.put(name, entry.getCrc());
      }
    }
  }

  private static boolean isOfModel(String name) {
    for (String prefix : PACKAGES) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  private static void addFolder(Path root, Map<String, Long> checksums) throws IOException {
    for (String prefix : PACKAGES) {
      for (Path file : MoreFiles.fileTraverser().depthFirstPreOrder(root.resolve(prefix))) {
        if (Files.isRegularFile(file)) {
          checksums.put(
              root.relativize(file).toString().replace(File.separatorChar, '/'),
              Hashing.crc32().hashBytes(Files.readAllBytes(file)).padToLong());
        }
      }
    }
  }
}
