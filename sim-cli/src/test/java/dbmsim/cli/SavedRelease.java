package dbmsim.cli;

import com.google.common.base.Splitter;
import dbmsim.configs.testing.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The runs and studies that a release saved. The folder's README says how they were made. */
record SavedRelease(String version) {
  Path folder() {
    return Golden.root().resolve("sim-cli/src/test/saved").resolve(version);
  }

  List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder())) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** The folders that hold a file of this name, relative to the release's. */
  List<Path> foldersWith(String name) throws IOException {
    return files().stream()
        .filter(file -> file.endsWith(name))
        .map(file -> folder().relativize(file.getParent()))
        .toList();
  }

  void copyTo(Path home) throws IOException {
    for (Path file : files()) {
      Path copy = home.resolve(folder().relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
  }

  /** The first columns of a study's results. Later releases may add columns after them. */
  static List<List<String>> results(Path study, int columns) throws IOException {
    return Files.readAllLines(study.resolve("results.csv")).stream()
        .map(line -> Splitter.on(',').splitToList(line).subList(0, columns))
        .toList();
  }
}
