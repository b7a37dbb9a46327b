package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import dbmsim.api.Statistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens the runs and studies that release 1.0.0 saved. They stand for users' files, so a later
 * release must not regenerate them to pass.
 */
final class SavedFilesTest {
  private static final SavedRelease RELEASE = new SavedRelease("1.0.0");
  private static final Path SAVED = RELEASE.folder();

  @TempDir Path home;

  @BeforeEach
  void copy() throws IOException {
    RELEASE.copyTo(home);
  }

  @Test
  void theRunRepeatsInPlace() throws IOException {
    dbmsim("run", home.resolve("run"), "--out", home.resolve("run")).expect(0);
    assertThat(Files.readString(home.resolve("run/result.csv")))
        .isEqualTo(Files.readString(SAVED.resolve("run/result.csv")));
    Statistics saved = Statistics.read(SAVED.resolve("run/stats.json"));
    Statistics repeated = Statistics.read(home.resolve("run/stats.json"));
    assertThat(saved.rows()).isGreaterThan(0);
    assertThat(repeated.cycles()).isEqualTo(saved.cycles());
    assertThat(repeated.values()).containsAtLeastEntriesIn(saved.values());
  }

  /** A replay to the end is refused unless every saved checkpoint holds. */
  @Test
  void everyRunReplays() throws IOException {
    List<Path> runs = RELEASE.files().stream().filter(file -> file.endsWith("stats.json")).toList();
    assertThat(runs).hasSize(18);
    for (Path stats : runs) {
      long end = Statistics.read(stats).cycles();
      assertThat(
              dbmsim(
                      "trace",
                      "show",
                      stats.getParent(),
                      "--cycles",
                      (end - 5) + ":",
                      "--format",
                      "csv")
                  .expect(0)
                  .out())
          .startsWith("cycle,");
    }
  }

  @Test
  void theStudyResumesAndRepeats() throws IOException {
    for (String name : List.of("study", "files/study")) {
      Path study = home.resolve(name);
      for (Path out : List.of(study, home.resolve(name + "-again"))) {
        dbmsim("compare", study, "--out", out).expect(0);
        assertThat(firstColumns(out)).isEqualTo(firstColumns(SAVED.resolve(name)));
      }
    }
  }

  @Test
  void everyMachinesRunRepeatsInTheCurrentFormat() throws IOException {
    for (Path file : RELEASE.files()) {
      if (file.endsWith("run.yaml")) {
        Path again = home.resolve("again");
        dbmsim("run", file, "--out", again).expect(0);
        assertThat(Files.readString(again.resolve("run.yaml"))).contains("\nformat: 2\n");
        assertThat(Files.readString(again.resolve("result.csv")))
            .isEqualTo(Files.readString(file.resolveSibling("result.csv")));
        assertThat(Statistics.read(again.resolve("stats.json")).cycles())
            .isEqualTo(Statistics.read(file.resolveSibling("stats.json")).cycles());
      }
    }
  }

  @Test
  void nothingIsOfOneMachine() throws IOException {
    for (Path file : RELEASE.files()) {
      assertThat(Files.readString(file).replace("/moved/", ""))
          .doesNotContainMatch("(?m)(^|[\\s\"',])(/|[A-Z]:\\\\)\\w+[/\\\\]|\\d{4}-\\d\\d-\\d\\d");
    }
  }

  /** Machine, workload, cycles, rows and verified. */
  private static List<List<String>> firstColumns(Path study) throws IOException {
    return SavedRelease.results(study, 5);
  }

  @Test
  void aRunWhoseModelWasCorrectedGivesItsStoredWindow() throws IOException {
    Path run = home.resolve("files/run");
    Object[] show = {
      "trace",
      "show",
      run,
      "--cycles",
      "100:250",
      "--signals",
      "bus.address,bus.rw,host.state,dbcp0.key"
    };
    String replayed = dbmsim(show).expect(0).out();
    // Another screening stands for a correction: the saved checkpoints no longer hold.
    Path file = run.resolve("run.yaml");
    Files.writeString(file, Files.readString(file).replace("screening: true", "screening: false"));
    // This window lies before the departure, and is verified without the rest of the run.
    assertThat(dbmsim(show).expect(0).err()).isEmpty();
    assertThat(dbmsim("trace", "show", run, "--cycles", "100:").expect(0).err())
        .contains("its model has been corrected");

    // Now the very first checkpoint fails.
    Path stats = run.resolve("stats.json");
    Files.writeString(
        stats, Files.readString(stats).replaceFirst("(\"16\" ?: \")\\w{4}", "$1ffff"));
    Invocation stored = dbmsim(show).expect(0);
    assertThat(stored.out().lines().sorted().toList())
        .isEqualTo(replayed.lines().sorted().toList());
    assertThat(stored.err()).contains("its model has been corrected");
    assertThat(dbmsim("trace", "show", run, "--cycles", "400:500").refusal())
        .contains("stored only cycles 0:300");
    assertThat(dbmsim("trace", "show", run, "--when", "bus.rw == 1").refusal())
        .contains("--when needs a replay");
  }
}
