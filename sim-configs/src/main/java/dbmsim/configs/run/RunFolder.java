package dbmsim.configs.run;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.google.common.collect.ImmutableList;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dbmsim.configs.input.io.AtomicFile;
import dbmsim.configs.input.io.FolderLock;
import dbmsim.configs.input.io.Staging;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.configs.report.page.Page;
import dbmsim.core.BadInputException;
import dbmsim.core.trace.GtkWaveView;
import dbmsim.core.trace.VcdWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * The folder that holds a run's files. It is complete exactly when it has {@code stats.json}.
 *
 * <p>Files are written to a {@link Staging} folder first, so a run that fails or is interrupted
 * leaves an earlier one as it was. Only files that an earlier run wrote are ever replaced. The
 * folder is locked while files are moved in, so of two runs at once the later stays, whole.
 */
public final class RunFolder implements Closeable {
  public static final String RUN = "run.yaml";
  public static final String RESULT = "result.csv";
  public static final String TRACE = "trace.vcd";
  public static final String REPORT = "report.html";
  public static final String STATS = "stats.json";

  /**
   * In the order of moving: the file that claims the folder first, the one that completes it last.
   */
  public static final ImmutableList<String> FILES =
      ImmutableList.of(RUN, RESULT, TRACE, GtkWaveView.FILE, GtkWaveView.NAMES_FILE, REPORT, STATS);

  private static final String STALLED = "stalled";

  /** What the staged files are called once they are whole and on their way into the folder. */
  private static final String SEALED = ".dbmsim-sealed-";

  private final Path folder;
  private final List<Path> inputs;
  private final Staging staging;

  private RunFolder(Path folder, List<Path> inputs) throws IOException {
    this.folder = folder;
    this.inputs = inputs;
    Path absolute = folder.toAbsolutePath();
    Path parent = Objects.requireNonNullElse(absolute.getParent(), absolute);
    String kind = Integer.toHexString(String.valueOf(absolute.getFileName()).hashCode());
    boolean exists = Files.isDirectory(absolute);
    if (exists) {
      Staging.removeAbandoned(parent, kind);
    }
    staging = Staging.create(exists ? absolute : parent, kind);
  }

  /**
   * Checks, before any time is spent on the run, that writing to {@code folder} will do no harm.
   */
  static RunFolder open(Path folder, List<Path> inputs) throws IOException {
    // A ".." cannot be followed out of a folder that does not exist yet.
    Path parent = folder.getParent();
    Path target = parent == null || Files.exists(parent) ? folder : folder.normalize();
    AtomicFile.requireFolder(target);
    if (Files.exists(target)) {
      whileLocked(target, () -> requireReplaceable(target, inputs));
    }
    return new RunFolder(target, inputs);
  }

  /**
   * Makes whole a folder whose run was killed while it moved its files in. If the earlier run is
   * still complete, that stays; otherwise the moves are finished.
   */
  public static void recover(Path folder) {
    try {
      if (!Staging.foldersIn(folder, SEALED).isEmpty()) {
        whileLocked(folder, () -> {});
      }
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  /** Refuses, and leaves as it is, a folder that has only some of a run's files moved in. */
  public static void requireWhole(Path folder) {
    if (!Files.exists(folder.resolve(STATS)) && !Staging.foldersIn(folder, SEALED).isEmpty()) {
      throw new BadInputException(
          folder
              + ": a run has not finished moving its files in. If it was killed, this completes"
              + " the folder: dbmsim trace show "
              + folder);
    }
  }

  /** Does {@code work} while no other run is moving in, after finishing a killed one's moves. */
  public static void whileLocked(Path folder, Staging.Moves work) throws IOException {
    FolderLock lock = FolderLock.await(folder);
    try (lock) {
      for (Path sealed : Staging.foldersIn(folder, SEALED)) {
        if (Files.exists(folder.resolve(STATS))) {
          MoreFiles.deleteRecursively(sealed, RecursiveDeleteOption.ALLOW_INSECURE);
        } else {
          requireReplaceable(folder, List.of());
          moveIn(sealed, folder);
        }
      }
      work.run();
    }
  }

  /** Where to write the file called {@code name}. */
  Path staged(String name) {
    return staging.path().resolve(name);
  }

  /** Puts the staged files in place of an earlier run's, and lists them. */
  ImmutableList<Path> commit() throws IOException {
    moveTo(folder);
    return FILES.stream().map(folder::resolve).filter(Files::exists).collect(toImmutableList());
  }

  /** Keeps what a stalled run wrote, apart from any complete run, and gives its folder. */
  Path keepStalled() throws IOException {
    Path target = Files.exists(folder.resolve(STATS)) ? folder.resolve(STALLED) : folder;
    moveTo(target);
    return target;
  }

  @Override
  public void close() {
    staging.close();
  }

  /** Puts a failure to write into the user's terms. */
  public static BadInputException unwritable(Path folder, IOException e) {
    return new BadInputException(
        folder + ": cannot write the run's files: " + AtomicFile.cause(e) + ".", e);
  }

  private void moveTo(Path target) throws IOException {
    AtomicFile.requireFolder(target);
    staging.uninterrupted(
        () -> {
          if (Files.exists(target) || !renameTo(target)) {
            whileLocked(target, () -> replace(target));
          }
        });
  }

  /** Makes {@code target} in one step, unless another run has just made it. */
  private boolean renameTo(Path target) throws IOException {
    try {
      Files.move(staging.path(), target, ATOMIC_MOVE);
      return true;
    } catch (IOException e) {
      if (Files.isDirectory(target)) {
        return false;
      }
      throw e;
    }
  }

  private void replace(Path target) throws IOException {
    requireReplaceable(target, inputs);
    moveIn(Files.move(staging.path(), target.resolve(SEALED + "run"), ATOMIC_MOVE), target);
  }

  /** May be cut short anywhere and called again. The folder never holds files of both runs. */
  private static void moveIn(Path sealed, Path target) throws IOException {
    if (Files.exists(sealed.resolve(RUN))) {
      // The earlier run.yaml stays until it is replaced, since it marks the folder as ours.
      for (String name : FILES.subList(1, FILES.size()).reverse()) {
        Files.deleteIfExists(target.resolve(name));
      }
    }
    for (String name : FILES) {
      if (Files.exists(sealed.resolve(name))) {
        Files.move(sealed.resolve(name), target.resolve(name), ATOMIC_MOVE);
      }
    }
    MoreFiles.deleteRecursively(sealed, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private static void requireReplaceable(Path folder, List<Path> inputs) throws IOException {
    for (String name : FILES) {
      Path file = folder.resolve(name);
      if (!Files.exists(file, NOFOLLOW_LINKS)) {
        continue;
      }
      for (Path input : inputs) {
        if (Files.exists(input) && Files.exists(file) && Files.isSameFile(input, file)) {
          throw AtomicFile.refusal(file, "the run would overwrite its own input");
        }
      }
      if (!isOurs(folder, name)) {
        throw AtomicFile.refusal(
            file, "the run would overwrite this file, which dbmsim did not write");
      }
    }
  }

  private static boolean isOurs(Path folder, String name) {
    Path file = folder.resolve(name);
    return Files.isRegularFile(file, NOFOLLOW_LINKS)
        && TextFiles.startsWith(folder.resolve(RUN), RunFile.MARK)
        && (!name.equals(REPORT) || TextFiles.startsWith(file, Page.MARK))
        && (!name.equals(GtkWaveView.FILE) || TextFiles.startsWith(file, GtkWaveView.MARK))
        && (!name.equals(GtkWaveView.NAMES_FILE)
            || TextFiles.startsWith(file, GtkWaveView.NAMES_MARK))
        && (!name.equals(TRACE) || TextFiles.startsWith(file, VcdWriter.MARK));
  }
}
