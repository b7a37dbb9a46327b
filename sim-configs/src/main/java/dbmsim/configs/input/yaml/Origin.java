package dbmsim.configs.input.yaml;

import dbmsim.core.BadInputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * Where a value was written.
 *
 * @param place {@code file:line:column}, or the option, such as {@code --set KEY=VALUE}
 * @param folder what relative paths written there are relative to
 * @param key the value's dotted key, empty at the top of a document
 */
public record Origin(String place, Path folder, String key) {
  /** For values that the program made. */
  public static final Origin BUILT_IN = of("built-in value");

  /** Follows the name of a file that comes with dbmsim. */
  static final String BUNDLED = " (bundled)";

  /** A place on the command line, where paths are relative to the working folder. */
  public static Origin of(String place) {
    return new Origin(place, Path.of(""), "");
  }

  /** The same place, one key further down. */
  public Origin child(String name) {
    return new Origin(place, folder, key.isEmpty() ? name : key + "." + name);
  }

  /** Whether the value is neither made by the program nor from a bundled file. */
  public boolean isUsers() {
    return !place.equals(BUILT_IN.place) && !place.matches(".*\\Q" + BUNDLED + "\\E:\\d+:\\d+");
  }

  /** Whether the value was written in this file, named as it was when it was read. */
  boolean isIn(Path file) {
    return place.startsWith(file + ":");
  }

  /** An error that reads {@code place: message}. */
  public BadInputException error(String message) {
    // Quoted input may hold line breaks, and an error is one line.
    return new BadInputException(
        (place + ": " + message).replace("\n", "\\n").replace("\r", "\\r"));
  }

  /** An error that reads {@code place: key: cause}. */
  BadInputException keyError(String cause) {
    return error(key.isEmpty() ? cause : key + ": " + cause);
  }

  /** The file that a path written here names. A leading {@code ~/} is the home folder. */
  public Path resolve(String path) {
    try {
      return path.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), path.substring(2))
          : folder.resolve(path);
    } catch (InvalidPathException e) {
      throw keyError("'" + path + "' cannot be a file's name: " + e.getReason() + ".");
    }
  }

  @Override
  public String toString() {
    return place;
  }
}
