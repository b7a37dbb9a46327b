package dbmsim.api;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.OutsideTool;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class JavaDocsTest {
  @TempDir Path folder;

  /** Like a user's project, the example has no SLF4J provider, and must not hear of that. */
  @Test
  void theExampleCompilesAndPrintsOnlyItsOwnLines() throws Exception {
    String source = find("(?s)```java\n(.*?)```", read("docs/java.md"));
    assertThat(source.lines().count()).isAtMost(10);
    Files.writeString(folder.resolve("Example.java"), source);
    String classPath =
        Splitter.on(File.pathSeparator)
            .splitToStream(System.getProperty("java.class.path"))
            .filter(entry -> !entry.contains("slf4j-nop"))
            .collect(joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String printed =
        OutsideTool.require("sh", "dash")
            .run(
                folder,
                "-c",
                "unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS; exec \"$@\" 2>&1",
                "sh",
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                "Example.java");
    assertThat(printed).matches("(\\d+ buckets: [1-9]\\d* tuples read\n){3}");
  }

  @Test
  void theDependencyIsOfThisVersion() throws IOException {
    assertThat(read("docs/java.md")).contains(find("(<version>.*</version>)", read("pom.xml")));
  }

  private static String find(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).isTrue();
    return matcher.group(1);
  }

  private static String read(String file) throws IOException {
    return Files.readString(Golden.root().resolve(file));
  }
}
