package dbmsim.configs.inspect.replay;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import dbmsim.configs.input.io.AtomicFile;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.run.RunFolder;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file for a replayed window. It appears only when complete, and never in place of a run's. */
public final class Export {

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

  public void write(AtomicFile.Content content) {
    try {
      if (isDevice()) {
        try (OutputStream out = Files.newOutputStream(file)) {
          content.writeTo(out);
        }
      } else {
        AtomicFile.replace(target(), content);
      }
    } catch (IOException e) {
      throw unwritable(e);
    } catch (UncheckedIOException e) {
      throw unwritable(requireNonNull(e.getCause()));
    }
  }

  private boolean isDevice() {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  private Path target() throws IOException {
    return Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath();
  }

  private BadInputException unwritable(IOException e) {
    return refusal("cannot write it: " + AtomicFile.cause(e));
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(file + ": " + cause + ". Choose another file with --out.");
  }
}
