package dbmsim.configs.run;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.io.AtomicFile;
import dbmsim.configs.io.TextFiles;
import dbmsim.configs.page.Page;
import dbmsim.core.BadInputException;
import dbmsim.core.trace.VcdWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The folder that holds a run's files. It is complete exactly when it has {@code stats.json}.
 *
 * <p>Files are written to a {@link Staging} folder first, so a run that fails or is interrupted
 * leaves an earlier one as it was. Only files that an earlier run wrote are ever replaced.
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
      ImmutableList.of(RUN, RESULT, TRACE, REPORT, STATS);

  private static final String STALLED = "stalled";

  private final Path folder;
  private final List<Path> inputs;
  private final Staging staging;

  private RunFolder(Path folder, List<Path> inputs) throws IOException {
    this.folder = folder;
    this.inputs = inputs;
    staging = Staging.create(folder);
  }

  /**
   * Checks, before any time is spent on the run, that writing to {@code folder} will do no harm.
   */
  static RunFolder open(Path folder, List<Path> inputs) throws IOException {
    // A ".." cannot be followed out of a folder that does not exist yet.
    Path parent = folder.getParent();
    Path target = parent == null || Files.exists(parent) ? folder : folder.normalize();
    requireReplaceable(target, inputs);
    recover(target);
    return new RunFolder(target, inputs);
  }

  /**
   * Makes whole a folder whose run was killed while it moved its files in. If the earlier run is
   * still complete, that stays; otherwise the moves are finished.
   */
  public static void recover(Path folder) {
    try {
      for (Path sealed : Staging.sealedAndAbandoned(folder)) {
        if (Files.exists(folder.resolve(STATS))) {
          Staging.remove(sealed);
        } else {
          requireReplaceable(folder, List.of());
          moveIn(sealed, folder);
        }
      }
    } catch (IOException e) {
      throw unwritable(folder, e);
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
    requireReplaceable(target, inputs);
    staging.uninterrupted(
        () -> {
          if (!Files.exists(target) && staging.renameTo(target)) {
            return;
          }
          Files.createDirectories(target);
          moveIn(staging.seal(target), target);
        });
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
    Staging.remove(sealed);
  }

  /** Refuses a path that is, or lies under, something other than a folder. */
  public static void requireFolder(Path folder) {
    for (Path above = folder; above != null; above = above.getParent()) {
      if (Files.exists(above, NOFOLLOW_LINKS) && !Files.isDirectory(above)) {
        throw AtomicFile.refusal(above, "this is not a folder");
      }
    }
  }

  private static void requireReplaceable(Path folder, List<Path> inputs) throws IOException {
    requireFolder(folder);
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
        && (!name.equals(TRACE) || TextFiles.startsWith(file, VcdWriter.MARK));
  }
}
