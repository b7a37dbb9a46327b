package dbmsim.configs.run;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * A hidden folder in which a run's files are written. It lies inside their final folder if that
 * exists, and else beside it, so moving them never copies. It goes away when closed and on Ctrl-C.
 * After a kill, the next run to the same place removes it, unless it was {@linkplain #seal sealed}.
 */
final class Staging implements Closeable {
  private static final String PREFIX = ".dbmsim-partial-";
  private static final String SEALED = ".dbmsim-sealed-";
  private static final AtomicLong COUNT = new AtomicLong();
  private static final Set<Staging> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Staging::close)));
  }

  private final Path path;

  private Staging(Path path) {
    this.path = path;
  }

  static Staging create(Path target) throws IOException {
    Path absolute = target.toAbsolutePath();
    Path parent = Objects.requireNonNullElse(absolute.getParent(), absolute);
    String prefix =
        PREFIX + Integer.toHexString(String.valueOf(absolute.getFileName()).hashCode()) + "-";
    abandoned(parent, prefix).forEach(Staging::remove);
    abandoned(absolute, prefix).forEach(Staging::remove);
    Path home = Files.isDirectory(absolute) ? absolute : parent;
    if (!Files.isDirectory(home)) {
      Files.createDirectories(home);
    }
    while (true) {
      Path path =
          home.resolve(prefix + ProcessHandle.current().pid() + "-" + COUNT.incrementAndGet());
      try {
        Staging staging = new Staging(Files.createDirectory(path));
        OPEN.add(staging);
        return staging;
      } catch (FileAlreadyExistsException e) {
        log("passing over " + path, e);
      }
    }
  }

  Path path() {
    return path;
  }

  /** Does {@code moves} as a whole: an interrupt that comes meanwhile waits for them. */
  synchronized void uninterrupted(Moves moves) throws IOException {
    if (!OPEN.contains(this)) {
      throw new IOException("the run was interrupted");
    }
    moves.run();
  }

  /** Becomes {@code target} in one step, unless another run has just made that. */
  boolean renameTo(Path target) throws IOException {
    try {
      Files.move(path, target, ATOMIC_MOVE);
      return true;
    } catch (IOException e) {
      if (Files.isDirectory(target)) {
        return false;
      }
      throw e;
    }
  }

  /**
   * Declares in one step that the files are whole and bound for {@code target}. Gives their place.
   */
  Path seal(Path target) throws IOException {
    Path sealed =
        target.resolve(SEALED + ProcessHandle.current().pid() + "-" + COUNT.incrementAndGet());
    return Files.move(path, sealed, ATOMIC_MOVE);
  }

  /** The folders that killed runs had sealed for {@code target}. */
  static List<Path> sealedAndAbandoned(Path target) {
    return abandoned(target, SEALED);
  }

  @Override
  public synchronized void close() {
    remove(path);
    OPEN.remove(this);
  }

  private static List<Path> abandoned(Path home, String prefix) {
    if (!Files.isDirectory(home)) {
      return List.of();
    }
    Pattern ours = Pattern.compile(Pattern.quote(prefix) + "(\\d{1,10})-\\d+");
    List<Path> found = new ArrayList<>();
    try (Stream<Path> entries = Files.list(home)) {
      for (Path entry : entries.toList()) {
        Matcher name = ours.matcher(String.valueOf(entry.getFileName()));
        if (name.matches()
            && Files.isDirectory(entry, NOFOLLOW_LINKS)
            && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
          found.add(entry);
        }
      }
    } catch (IOException e) {
      log("cannot list " + home, e);
    }
    return found;
  }

  static void remove(Path folder) {
    try {
      for (String name : RunFolder.FILES.reverse()) {
        Files.deleteIfExists(folder.resolve(name));
      }
      Files.deleteIfExists(folder);
    } catch (IOException e) {
      log("cannot remove " + folder, e);
    }
  }

  /** Failing to tidy up must not fail a run. The logger is made late, since that takes time. */
  private static void log(String message, IOException e) {
    LoggerFactory.getLogger(Staging.class).debug(message, e);
  }

  /** Work on files. */
  interface Moves {
    void run() throws IOException;
  }
}
