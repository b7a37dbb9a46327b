package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  private String shell(String line) throws IOException, InterruptedException {
    return OutsideTool.require("sh", "dash")
        .run(home, "-c", "export JAVA_HOME=\"$PWD/jdk\" PATH=\"$PWD/bin:$PATH\"; " + line);
  }

  private int builds() throws IOException {
    return Files.readAllLines(home.resolve("builds")).size();
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }
}
