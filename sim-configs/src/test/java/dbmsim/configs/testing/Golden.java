package dbmsim.configs.testing;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Files in the repository that tests regenerate and compare. {@code -Dupdate=true} rewrites them.
 */
public final class Golden {
  private Golden() {}

  /** The top folder of the repository. */
  public static Path root() {
    return Path.of(System.getProperty("dbmsim.root", "..")).toAbsolutePath().normalize();
  }

  /** Compares {@code actual} with the file at {@code path}, which is relative to {@link #root}. */
  public static void check(String path, String actual) throws IOException {
    Path file = root().resolve(path);
    if (Boolean.getBoolean("update")) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, actual);
      return;
    }
    String advice = "If that is intended, run the test again with -Dupdate=true.";
    assertWithMessage("%s is missing. %s", path, advice).that(Files.exists(file)).isTrue();
    assertWithMessage("%s has changed. %s", path, advice)
        .that(actual)
        .isEqualTo(Files.readString(file));
  }

  /** Compares the text of the file {@code actual} with the file at {@code path}. */
  public static void check(String path, Path actual) throws IOException {
    check(path, Files.readString(actual));
  }
}
