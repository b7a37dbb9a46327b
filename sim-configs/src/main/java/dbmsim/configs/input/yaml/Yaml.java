package dbmsim.configs.input.yaml;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.io.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Reads and writes YAML 1.2, with anchors and merge keys. */
public final class Yaml {
  private Yaml() {}

  /** Reads a file. Paths in it are relative to its folder. */
  public static Node read(Path file) {
    String name = file.toString();
    String text = TextFiles.decode(name, TextFiles.readBytes(file, Limits.YAML_BYTES));
    Path folder = file.getParent();
    return parse(text, name, folder == null ? Path.of("") : folder);
  }

  /** Reads a class-path resource, such as {@code dbmsim/machines/himod.yaml}. */
  public static Node readResource(String resource) {
    return parse(
        resourceText(resource), resource.substring(resource.lastIndexOf('/') + 1) + Origin.BUNDLED);
  }

  /** Reads text that errors will call {@code name}. */
  public static Node parse(String text, String name) {
    return parse(text, name, Path.of(""));
  }

  /** Reads text whose paths are relative to {@code folder}. */
  public static Node parse(String text, String name, Path folder) {
    return new Composer(text, (at, key) -> new Origin(name + ":" + at, folder, key), "").document();
  }

  /** A document from which {@link #parse} reads the same values. Equal values give equal text. */
  public static String write(Node node) {
    return Printer.document(node);
  }

  /** The value on one line, as {@code --set} takes it. */
  public static String writeInline(Node node) {
    return Printer.inline(node);
  }

  static String resourceText(String resource) {
    try (InputStream in = Yaml.class.getResourceAsStream("/" + resource)) {
      checkArgument(in != null, "no resource %s", resource);
      return TextFiles.decode(resource, requireNonNull(in).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
