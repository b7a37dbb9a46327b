package dbmsim.cli;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.io.MoreFiles;
import dbmsim.configs.testing.Golden;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;

/** Builds plug-ins with the JDK's own tools, in this process. */
final class PluginJars {
  static final Path EXAMPLE = Golden.root().resolve("docs/examples/plugin");
  static final String SERVICES = "META-INF/services/dbmsim.core.param.Plugin";

  private PluginJars() {}

  /** Builds the manual's example as {@code associative.jar} in a folder. */
  static Path example(Path folder, String classPath) throws IOException {
    Path classes = compile(EXAMPLE.resolve("src/main/java"), folder.resolve("classes"), classPath);
    Files.createDirectories(classes.resolve("META-INF/services"));
    Files.copy(EXAMPLE.resolve("src/main/resources/" + SERVICES), classes.resolve(SERVICES));
    return pack(classes, folder.resolve("associative.jar"));
  }

  static Path compile(Path sources, Path classes, String classPath) {
    List<String> words =
        new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", classes.toString()));
    for (Path file : MoreFiles.fileTraverser().breadthFirst(sources)) {
      if (file.toString().endsWith(".java")) {
        words.add(file.toString());
      }
    }
    run("javac", words.toArray(String[]::new));
    return classes;
  }

  static Path pack(Path classes, Path jar) {
    run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static void run(String tool, String... words) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    int code = ToolProvider.findFirst(tool).orElseThrow().run(out, out, words);
    assertWithMessage("%s said: %s", tool, said).that(code).isEqualTo(0);
  }
}
