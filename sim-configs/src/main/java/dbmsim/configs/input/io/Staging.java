package dbmsim.configs.input.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A hidden folder in which files are written before they are moved into place. It goes away when
 * closed and on Ctrl-C. It is locked while in use, so one that is not locked was left by a kill,
 * and the next of its kind in the same place removes it.
 */
public final class Staging implements AutoCloseable {
  /** The kind for all that is written outside a run. */
  public static final String OUTPUT = "output";

  private static final String PREFIX = ".dbmsim-partial-";

  /** The files lie one level below the lock, so that they can leave without it in one step. */
  private static final String FILES = "files";

  private static final AtomicLong COUNT = new AtomicLong();
  private static final Set<Staging> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Staging::close)));
  }

  private final Path folder;
  private final FolderLock lock;

  private Staging(Path folder, FolderLock lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Makes one in {@code home}, which should be where the files go, so that no move copies. */
  public static Staging create(Path home, String kind) throws IOException {
    removeAbandoned(home, kind);
    while (true) {
      Path folder =
          home.resolve(
              PREFIX + kind + "-" + ProcessHandle.current().pid() + "-" + COUNT.incrementAndGet());
      Optional<FolderLock> lock =
          Files.exists(folder) ? Optional.empty() : FolderLock.tryAlone(folder);
      if (lock.isPresent()) {
        Staging staging = new Staging(folder, lock.get());
        OPEN.add(staging);
        Files.createDirectory(staging.path());
        return staging;
      }
    }
  }

  /** Removes what killed commands left in {@code home}. */
  public static void removeAbandoned(Path home) {
    removeUnlocked(foldersIn(home, PREFIX));
  }

  /** The same for one kind, which spares a look at the many that a study's shards have open. */
  public static void removeAbandoned(Path home, String kind) {
    removeUnlocked(foldersIn(home, PREFIX + kind + "-"));
  }

  private static void removeUnlocked(List<Path> folders) {
    for (Path folder : folders) {
      try {
        Optional<FolderLock> lock = FolderLock.tryAlone(folder);
        if (lock.isPresent() && lock.get().isEnforced()) {
          new Staging(folder, lock.get()).close();
        }
        lock.ifPresent(FolderLock::close);
      } catch (IOException e) {
        FolderLock.log("cannot remove " + folder, e);
      }
    }
  }

  /** The folders in {@code home} whose names begin with {@code prefix}. */
  public static List<Path> foldersIn(Path home, String prefix) {
    List<Path> found = new ArrayList<>();
    if (Files.isDirectory(home)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(home)) {
        for (Path entry : entries) {
          if (String.valueOf(entry.getFileName()).startsWith(prefix)
              && Files.isDirectory(entry, NOFOLLOW_LINKS)) {
            found.add(entry);
          }
        }
      } catch (IOException e) {
        FolderLock.log("cannot list " + home, e);
      }
    }
    return found;
  }

  /** Where to write. This folder may itself be moved away. */
  public Path path() {
    return folder.resolve(FILES);
  }

  /** Does {@code moves} as a whole: an interrupt that comes meanwhile waits for them. */
  public synchronized void uninterrupted(Moves moves) throws IOException {
    if (!OPEN.contains(this)) {
      throw new IOException("the command was interrupted");
    }
    moves.run();
  }

  @Override
  public synchronized void close() {
    OPEN.remove(this);
    try {
      try (lock) {
        for (Path entry : Files.exists(folder) ? MoreFiles.listFiles(folder) : List.<Path>of()) {
          if (!entry.endsWith(FolderLock.FILE)) {
            MoreFiles.deleteRecursively(entry, RecursiveDeleteOption.ALLOW_INSECURE);
          }
        }
      }
      Files.deleteIfExists(folder);
    } catch (IOException e) {
      FolderLock.log("cannot remove " + folder, e);
    }
  }

  /** A step that reads or writes files, and so may fail. */
  public interface Moves {
    void run() throws IOException;
  }
}
