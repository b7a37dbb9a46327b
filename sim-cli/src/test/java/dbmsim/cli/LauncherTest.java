package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs a copy of the launcher in a project whose Maven and Java only record what they are asked.
 */
final class LauncherTest {
  @TempDir Path home;
  private Path project;

  @BeforeEach
  void makeProject() throws IOException {
    project = home.resolve("my project");
    Files.createDirectories(project.resolve("sim-core/src/main"));
    script(project.resolve("dbmsim"), Files.readString(Golden.root().resolve("dbmsim")));
    String shared = "sim-cli/src/main/launcher/launch.sh";
    script(project.resolve(shared), Files.readString(Golden.root().resolve(shared)));
    Files.createSymbolicLink(home.resolve("link"), Path.of("my project/dbmsim"));
    script(home.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\" \"locale $LC_ALL\"\n");
    script(
        home.resolve("bin/mvn"),
        "#!/bin/sh\n"
            + "echo build >>../builds\n"
            + "echo chatter\n"
            + "[ ! -f broken ] && : >sim-cli/target/dbmsim.jar\n");
  }

  @Test
  void passesArgumentsAndOptionsThroughALink() throws Exception {
    List<String> words =
        shell("LC_ALL=C DBMSIM_JAVA_OPTS='-Xmx9g -XX:+UseG1GC' ./link run 'a b' '*'")
            .lines()
            .toList();

    assertThat(words)
        .containsAtLeast("-Xmx9g", "-jar", "run", "a b", "*", "locale C.UTF-8")
        .inOrder();
    assertThat(words).containsNoneOf("-XX:+UseSerialGC", "chatter");
  }

  @Test
  void onlyTheViewerGetsShortCollections() throws Exception {
    assertThat(shell("./link view run")).contains("-XX:MaxNewSize");
    assertThat(shell("./link run view")).doesNotContain("-XX:MaxNewSize");
  }

  @Test
  void buildsOnceForManyAndAgainWhenStale() throws Exception {
    shell("./link & ./link & ./link & wait; ./link");
    assertThat(builds()).isEqualTo(1);

    Files.setLastModifiedTime(project.resolve("sim-cli/target/dbmsim.jar"), FileTime.fromMillis(0));
    shell("./link");
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void aFailedBuildIsShownAndTriedAgain() throws Exception {
    Files.createFile(project.resolve("broken"));
    assertThat(shell("./link 2>&1; echo exit $?"))
        .containsMatch("(?s)chatter.*the build failed.*exit 2");

    Files.delete(project.resolve("broken"));
    assertThat(shell("./link")).contains("-jar");
  }

  @Test
  void namesAJavaThatIsMissingOrTooOld() throws Exception {
    script(home.resolve("jdk/bin/java"), "#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n");
    assertThat(shell("./link 2>&1; echo exit $?")).containsMatch("(?s)java is too old.*exit 2");
    assertThat(shell("JAVA_HOME=none ./link 2>&1; echo exit $?"))
        .containsMatch("(?s)cannot find none/bin/java.*exit 2");
  }

  /** The script needs Windows to run, so this only holds its steps in order and its jumps whole. */
  @Test
  void theWindowsLauncherChecksJavaBeforeItStarts() throws IOException {
    String script = Files.readString(Golden.root().resolve("sim-cli/src/main/launcher/dbmsim.cmd"));

    assertThat(script)
        .containsMatch("(?s)-fullversion.*lss 17.*too old.*exit /b 2.*--dry-run.*exit /b 2.*%\\*");
    assertThat(script.lines().toList())
        .containsAtLeastElementsIn(
            Pattern.compile("goto (\\w+)")
                .matcher(script)
                .results()
                .map(jump -> ":" + jump.group(1))
                .distinct()
                .toList());
  }

  @Test
  void theUsualStartRunsJavaOnce() throws Exception {
    script(home.resolve("jdk/bin/java"), "#!/bin/sh\necho start >>starts\n");
    shell("./link; rm starts; ./link");
    assertThat(Files.readAllLines(home.resolve("starts"))).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "DBMSIM_JAVA_OPTS, -Xmx8gb, Invalid maximum heap size",
    "DBMSIM_JAVA_OPTS, -XX:+NoSuchThing, Unrecognized VM option",
    "DBMSIM_JAVA_OPTS, 8g, main class 8g",
    "JAVA_TOOL_OPTIONS, -Xmx1k, Too small",
    "JDK_JAVA_OPTIONS, --nonsense, Unrecognized option"
  })
  void aBadOptionOfTheRealJvmIsBadInput(String variable, String option, String cause)
      throws Exception {
    assertThat(withRealJava(variable + "=" + option))
        .containsMatch(
            "(?s)does not start with "
                + Pattern.quote(variable + "='" + option)
                + "'.*"
                + cause
                + ".*exit 2");
  }

  @Test
  void aGoodOptionOfTheRealJvmPasses() throws Exception {
    assertThat(withRealJava("DBMSIM_JAVA_OPTS='-Xmx64m -XX:+UseG1GC'"))
        .containsMatch("\njavac \\S+\nexit 0");
  }

  /** Starts this JDK on a jar in which its compiler stands in for dbmsim. */
  private String withRealJava(String assignment) throws IOException, InterruptedException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Main-Class", "com.sun.tools.javac.Main");
    new JarOutputStream(Files.newOutputStream(home.resolve("made.jar")), manifest).close();
    script(home.resolve("bin/mvn"), "#!/bin/sh\ncp ../made.jar sim-cli/target/dbmsim.jar\n");
    String options = "sim-cli/src/main/launcher/jvm.options";
    Files.copy(Golden.root().resolve(options), project.resolve(options));
    return shell(
        "JAVA_HOME='%s' %s ./link --version 2>&1; echo exit $?"
            .formatted(System.getProperty("java.home"), assignment));
  }

  private String shell(String line) throws IOException, InterruptedException {
    return OutsideTool.require("sh", "dash")
        .run(
            home,
            "-c",
            "unset DBMSIM_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; export"
                + " JAVA_HOME=\"$PWD/jdk\" PATH=\"$PWD/bin:$PATH\"; "
                + line);
  }

  private int builds() throws IOException {
    return Files.readAllLines(home.resolve("builds")).size();
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }
}
