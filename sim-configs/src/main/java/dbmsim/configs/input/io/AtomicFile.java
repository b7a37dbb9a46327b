package dbmsim.configs.input.io;

import dbmsim.core.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file so that it is either complete or as it was before. */
public final class AtomicFile {
  /** Writes the file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  public static void replace(Path file, Content content) throws IOException {
    try (Staging staging = Staging.create(file.resolveSibling("."), Staging.OUTPUT)) {
      Path partial = staging.path().resolve("partial");
      try (OutputStream out = Files.newOutputStream(partial)) {
        content.writeTo(out);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Refuses a path that is, or lies under, something other than a folder. */
  public static void requireFolder(Path folder) {
    for (Path above = folder; above != null; above = above.getParent()) {
      if (Files.exists(above, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(above)) {
        throw refusal(above, "this is not a folder");
      }
    }
  }

  /** The error for a folder, or a file in it, that a command must not or cannot write. */
  public static BadInputException refusal(Path path, String cause) {
    return new BadInputException(path + ": " + cause + ". Choose another folder with --out.");
  }

  /** Why writing failed, in a few words. */
  public static String cause(IOException e) {
    String cause = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
    if (cause != null) {
      return cause;
    }
    return (e instanceof AccessDeniedException ? "no permission for " : "cannot make ")
        + e.getMessage();
  }
}
