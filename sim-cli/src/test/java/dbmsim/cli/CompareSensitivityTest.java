package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import com.google.common.io.MoreFiles;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.study.Study;
import dbmsim.configs.study.StudyFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class CompareSensitivityTest {
  /** The two machines differ only in the time that dominates them both. */
  private static final String STUDY =
      """
      machines:
        - {machine: himod, label: slow, set: {memory.wait_states: 600}}
        - {machine: himod, label: fast, set: {memory.wait_states: 400}}
      set: {scale: 0.02}
      """;

  @TempDir Path home;
  private Path study;
  private Path out;

  @BeforeEach
  void writeTheStudy() throws IOException {
    study = Files.writeString(home.resolve("mine.yaml"), STUDY);
    out = home.resolve("out");
  }

  @Test
  void namesTheAssumptionThatTurnsTheRankingAndWhatWasRefused() throws IOException {
    assertThat(said("compare", study, "--sensitivity", "--out", out))
        .containsMatch(
            "fast > slow, does not survive: slow overtakes fast if memory.wait_states on (slow is"
                + " halved|fast is doubled)");
    assertThat(said("compare", out))
        .contains("slow cannot run with memory.wait_states doubled: 1200 is out of range.");

    List<String> rows = Files.readAllLines(out.resolve("sensitivity.csv"));
    assertThat(rows.get(0)).isEqualTo("machine,workload,key,factor,seconds,value");
    String prefix = "fast,names,memory.wait_states,2,";
    String row = rows.stream().filter(line -> line.startsWith(prefix)).findFirst().orElseThrow();
    assertThat(row).endsWith(",800");

    // A trial takes as long as an ordinary point with that value.
    Path plain = home.resolve("plain");
    said("compare", "himod", "--set=scale=0.02", "--set=memory.wait_states=800", "--out", plain);
    assertThat(Files.readString(plain.resolve("results.csv")))
        .contains(row.substring(prefix.length() - 1, row.length() - "800".length()));
  }

  @Test
  void shardsCollectToTheSameBytesAndOnlyWhatIsMissingIsRun() throws IOException {
    Path whole = home.resolve("whole");
    said("compare", study, "--sensitivity", "--out", whole, "--jobs=1");
    said("compare", study, "--sensitivity", "--out", out, "--shard=1/2");
    said("compare", out, "--shard=2/2");
    said("compare", out, "--collect");
    String table = Files.readString(whole.resolve("sensitivity.csv"));
    assertThat(Files.readString(out.resolve("sensitivity.csv"))).isEqualTo(table);

    Files.writeString(MoreFiles.listFiles(out.resolve("trials")).get(0), "verified 0.");
    try (StudyFolder folder =
        StudyFolder.open(
            Study.load(out.toString(), Catalog.onClassPath()), out, /* queued= */ false)) {
      assertThat(folder.missing()).hasSize(1);
    }
    String partial = dbmsim("compare", out, "--collect").expect(2).out();
    assertThat(partial).contains("Trials that did not finish: 1.");
    assertThat(partial).doesNotContain("The ranking");
    assertThat(said("compare", out)).contains("0 simulated, 2 reused; their trials: 1 simulated");
    assertThat(Files.readString(out.resolve("sensitivity.csv"))).isEqualTo(table);
  }

  @Test
  void aSavedStudyGainsItAndNoOutdatedTableStays() throws IOException {
    said("compare", study, "--out", out);
    Path table = Files.writeString(out.resolve("sensitivity.csv"), "my own\n");
    said("compare", out);
    assertThat(dbmsim("compare", out, "--sensitivity").refusal())
        .contains("would overwrite this file");
    assertThat(Files.readString(table)).isEqualTo("my own\n");

    Files.delete(table);
    assertThat(said("compare", out, "--sensitivity"))
        .contains("0 simulated, 2 reused; their trials");
    assertThat(said("compare", out)).contains("their trials: 0 simulated");
    said("compare", study, "--out", out);
    assertThat(Files.exists(table)).isFalse();
  }

  @Test
  void aVariedKeyIsNoAssumptionAndARunThatCannotEndIsNotFatal() throws IOException {
    said(
        "compare",
        "himod",
        "--set=scale=0.02",
        "--vary=backend.queue_depth=2,4",
        "--seeds=2",
        "--sensitivity",
        "--out",
        out);
    List<String> rows = Files.readAllLines(out.resolve("sensitivity.csv"));
    assertThat(rows.get(0)).endsWith(",value,backend.queue_depth");
    assertThat(rows.subList(1, rows.size()).toString()).doesNotContain("queue_depth");
    assertThat(rows).containsNoDuplicates();

    assertThat(
            said(
                "compare",
                "himod",
                "--set=scale=0.02",
                "--set=memory.wait_states=400",
                "--max-cycles=900000",
                "--sensitivity",
                "--out",
                out))
        .contains("himod cannot run with memory.wait_states doubled: ");
  }

  /** What a command that succeeds prints, without its line breaks. */
  private static String said(Object... words) {
    return dbmsim(words).expect(0).out().replaceAll("\\s+", " ");
  }
}
