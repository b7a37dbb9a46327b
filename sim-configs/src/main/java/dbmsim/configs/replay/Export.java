package dbmsim.configs.replay;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import dbmsim.configs.io.InputFile;
import dbmsim.configs.run.RunFolder;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A file for a replayed window. It appears only when complete, and never in place of a run's. */
public final class Export {

  /** Writes the file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path file;

  /** Checks, before any time is spent on the replay, that writing {@code file} will do no harm. */
  public Export(Path file, Replay run) throws IOException {
    this.file = file;
    if (Files.isDirectory(file)) {
      throw refusal("this is a folder");
    }
    Path target = target();
    if (!Files.isDirectory(target.resolveSibling("."))) {
      throw refusal("its folder does not exist");
    }
    String name = Ascii.toLowerCase(String.valueOf(target.getFileName()));
    if (RunFolder.FILES.contains(name) && Files.exists(target.resolveSibling(RunFolder.RUN))) {
      throw refusal("this name belongs to the run in that folder");
    }
    if (Files.exists(file)) {
      for (InputFile input : run.spec().inputs()) {
        if (Files.isSameFile(input.path(), file)) {
          throw refusal("this is an input of the run");
        }
      }
      // A saved run does not say which machine and workload files it was made from.
      if (name.endsWith(".yaml") || name.endsWith(".yml")) {
        throw refusal("this may be a machine or a workload");
      }
    }
  }

  public void write(Content content) {
    try {
      if (isDevice()) {
        try (OutputStream out = Files.newOutputStream(file)) {
          content.writeTo(out);
        }
      } else {
        replace(target(), content);
      }
    } catch (IOException e) {
      throw unwritable(e);
    } catch (UncheckedIOException e) {
      throw unwritable(requireNonNull(e.getCause()));
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path staged = target.resolveSibling(".dbmsim-trace-" + UUID.randomUUID());
    staged.toFile().deleteOnExit(); // For Ctrl-C.
    try {
      try (OutputStream out = Files.newOutputStream(staged, StandardOpenOption.CREATE_NEW)) {
        content.writeTo(out);
      }
      Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(staged);
    }
  }

  private boolean isDevice() {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  private Path target() throws IOException {
    return Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath();
  }

  private BadInputException unwritable(IOException e) {
    String cause = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
    return refusal(
        "cannot write it"
            + (e instanceof AccessDeniedException ? ": no permission" : "")
            + (cause == null ? "" : ": " + cause));
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(file + ": " + cause + ". Choose another file with --out.");
  }
}
