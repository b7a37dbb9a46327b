package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dbmsim.cli.Invocation.dbmsim;

import com.google.common.base.Splitter;
import com.google.common.collect.ObjectArrays;
import dbmsim.api.Statistics;
import dbmsim.configs.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens the runs and studies that release 1.1.0 saved. They stand for users' files, so a later
 * release must not regenerate them to pass.
 */
final class SavedFormat2Test {
  private static final SavedRelease SAVED = new SavedRelease("1.1.0");

  @TempDir Path home;

  @BeforeEach
  void copy() throws IOException {
    SAVED.copyTo(home);
  }

  /** A replay to the end is refused unless every saved checkpoint holds. */
  @Test
  void everyRunReplaysAndRepeats() throws IOException {
    List<Path> runs = SAVED.foldersWith("stats.json");
    assertThat(runs).hasSize(36);
    for (Path name : runs) {
      Path run = home.resolve(name);
      long end = Statistics.read(run.resolve("stats.json")).cycles();
      Invocation shown = withPlugin("trace", "show", run, "--cycles", (end - 5) + ":").expect(0);
      assertWithMessage("%s", name).that(shown.err()).doesNotContain("corrected");

      Path again = home.resolve("again");
      withPlugin("run", run, "--trace", "none", "--out", again).expect(0);
      assertWithMessage("%s", name)
          .that(Statistics.read(again.resolve("stats.json")).cycles())
          .isEqualTo(end);
      assertWithMessage("%s", name)
          .that(Files.readString(again.resolve("result.csv")))
          .isEqualTo(Files.readString(run.resolve("result.csv")));
    }
  }

  @Test
  @Thorough
  void everyStudyResumes() throws IOException {
    List<Path> studies = SAVED.foldersWith("study.yaml");
    assertThat(studies).hasSize(4);
    for (Path name : studies) {
      Path saved = SAVED.folder().resolve(name);
      String header = Files.readAllLines(saved.resolve("results.csv")).get(0);
      int columns = Splitter.on(',').splitToList(header).size();
      Path study = home.resolve(name);
      Files.delete(study.resolve("results.csv"));
      Files.deleteIfExists(study.resolve("sensitivity.csv"));

      withPlugin("compare", study, "--out", study).expect(0);
      assertThat(SavedRelease.results(study, columns))
          .isEqualTo(SavedRelease.results(saved, columns));
    }
    // A later model may have more assumptions to try.
    String tried = "studies/sensitivity/sensitivity.csv";
    assertThat(Files.readAllLines(home.resolve(tried)))
        .containsAtLeastElementsIn(Files.readAllLines(SAVED.folder().resolve(tried)));
  }

  @Test
  void theStalledRunShowsItsLastCycles() {
    assertThat(dbmsim("trace", "show", home.resolve("stalled")).expect(0).out())
        .containsMatch("\n +4999  ");
  }

  private Invocation withPlugin(Object... words) {
    Object[] plugin = {"--plugin", home.resolve("associative.jar")};
    return dbmsim(ObjectArrays.concat(words, plugin, Object.class));
  }
}
