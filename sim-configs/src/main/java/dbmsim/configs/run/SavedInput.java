package dbmsim.configs.run;

import com.google.common.base.Splitter;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A file that a saved run read.
 *
 * @param written its path as the run's file has it, which may be another system's
 * @param origin where the run's file lists it
 */
public record SavedInput(String written, String sha256, Origin origin) {
  static SavedInput read(Node entry) {
    Node.Mapping mapping = entry.asMapping();
    mapping.allowOnly("file", "sha256");
    return new SavedInput(
        mapping.require("file").asText(), mapping.require("sha256").asText(), mapping.origin());
  }

  static Node write(InputFile input) {
    return Node.Mapping.empty()
        .with("file", input.path().toString())
        .with("sha256", input.sha256());
  }

  Path path() {
    return origin.resolve(written).toAbsolutePath();
  }

  /**
   * Where the file is now, if it was moved together with the run. Each ending of its old path is
   * tried under the run's folder and every folder above, and only the same bytes will do.
   */
  public Optional<Path> findMoved() {
    List<String> names = Splitter.onPattern("[/\\\\]").omitEmptyStrings().splitToList(written);
    Path start = origin.folder().toAbsolutePath().normalize();
    for (int first = 0; first < names.size(); first++) {
      String ending = String.join("/", names.subList(first, names.size()));
      for (Path folder = start; folder != null; folder = folder.getParent()) {
        if (!ending.contains(":") && isAt(folder.resolve(ending))) {
          return Optional.of(folder.resolve(ending));
        }
      }
    }
    return Optional.empty();
  }

  boolean isAt(Path file) {
    return Files.isRegularFile(file)
        && Files.isReadable(file)
        && InputFile.of(file).sha256().equals(sha256);
  }

  void requireOnDisk() {
    if (!Files.exists(path())) {
      throw origin.error(
          "the input "
              + path()
              + " is missing. If it has moved, put it in the run's folder or one above, or correct"
              + " its path in this file.");
    }
    requireSameAs(InputFile.of(path()));
  }

  void requireSameAs(InputFile input) {
    if (!sha256.equals(input.sha256())) {
      throw origin.error(
          "the input "
              + input.path()
              + " has changed since this run: its SHA-256 differs."
              + " To use it as it is now, delete this entry.");
    }
  }
}
