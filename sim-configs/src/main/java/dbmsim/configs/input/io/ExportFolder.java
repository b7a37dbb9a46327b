package dbmsim.configs.input.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where an export goes. Its files are made aside and moved in once all are complete. A list of
 * checksums tells a later export which files are still as dbmsim wrote them; it replaces no other.
 */
public final class ExportFolder implements AutoCloseable {
  private static final String MANIFEST = ".dbmsim-export";

  private final Path folder;
  private final Staging staging;
  private final List<String> names = new ArrayList<>();

  public ExportFolder(Path folder) throws IOException {
    this.folder = folder;
    AtomicFile.requireFolder(folder);
    staging = Staging.create(folder, Staging.OUTPUT);
  }

  /** Where to write the file that will have this name. */
  public Path staged(String name) {
    names.add(name);
    return staging.path().resolve(name);
  }

  /** Replaces the earlier export, if any, with the staged files. */
  public void commit() throws IOException {
    FolderLock lock = FolderLock.await(folder);
    try (lock) {
      staging.uninterrupted(this::moveIn);
    }
  }

  private void moveIn() throws IOException {
    List<Path> earlier = earlierFiles();
    StringBuilder manifest = new StringBuilder();
    for (String name : names) {
      Path file = folder.resolve(name);
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !earlier.contains(file)) {
        throw AtomicFile.refusal(
            file, "dbmsim did not write this file, or it has been changed since");
      }
      manifest.append(entry(staging.path().resolve(name))).append('\n');
    }
    for (Path file : earlier) {
      Files.delete(file);
    }
    AtomicFile.replace(
        folder.resolve(MANIFEST), out -> out.write(manifest.toString().getBytes(UTF_8)));
    for (String name : names) {
      Files.move(staging.path().resolve(name), folder.resolve(name));
    }
  }

  @Override
  public void close() {
    staging.close();
  }

  private List<Path> earlierFiles() throws IOException {
    Path manifest = folder.resolve(MANIFEST);
    List<Path> ours = new ArrayList<>();
    if (Files.exists(manifest)) {
      List<String> entries = Files.readAllLines(manifest);
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          if (entries.stream().anyMatch(line -> line.endsWith("  " + file.getFileName()))
              && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
              && entries.contains(entry(file))) {
            ours.add(file);
          }
        }
      }
    }
    return ours;
  }

  /** A line as {@code sha256sum} prints it. */
  private static String entry(Path file) throws IOException {
    return MoreFiles.asByteSource(file).hash(Hashing.sha256()) + "  " + file.getFileName();
  }
}
