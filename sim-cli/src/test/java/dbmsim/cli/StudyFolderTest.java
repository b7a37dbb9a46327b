package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.study.Study;
import dbmsim.configs.study.StudyFolder;
import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a finished study's folder survives. Slurm's commands are stand-ins here. */
final class StudyFolderTest {
  private static final String STUDY =
      """
      machines: [himod]
      workloads:
        - label: w
          workload:
            relations: {a: {file: a.csv}}
            query: {join: {source: a, target: a, on: k}}
      vary: {backend.levels: [1, 2, 3]}
      """;

  @TempDir Path home;
  private Path study;
  private Path out;
  private Map<Path, String> finished;

  @BeforeEach
  void finishAStudy() throws IOException {
    Files.writeString(home.resolve("a.csv"), "k\nx\ny\n");
    study = Files.writeString(home.resolve("mine.yaml"), STUDY);
    out = home.resolve("out");
    dbmsim("compare", study, "--out", out).expect(0);
    finished = contents(out);
  }

  @Test
  void anotherStudyIsLockedOutAndNoLockRemains() throws IOException {
    try (StudyFolder busy =
        StudyFolder.open(
            Study.load(study.toString(), Catalog.onClassPath()), out, /* queued= */ false)) {
      assertThat(dbmsim("compare", "grace", "--out", busy.path()).refusal())
          .contains("another study");
      dbmsim("compare", out, "--shard", "1/2").expect(0);
    }
    assertThat(contents(out)).isEqualTo(finished);
    assertThat(finished.keySet().toString()).doesNotContain(".dbmsim");
  }

  @Test
  void whatAKillLeftGoesWhenTheStudyIsFinished() throws IOException {
    Files.createDirectories(out.resolve("points/.dbmsim-partial-abc-1-1/files"));
    Files.createFile(out.resolve("points/himod_w_backend.levels=1/.dbmsim-lock"));
    Files.createFile(out.resolve(".dbmsim-lock"));
    assertThat(dbmsim("compare", out).expect(0).out()).contains("0 simulated, 3 reused");
    assertThat(contents(out)).isEqualTo(finished);
  }

  @Test
  void aFailedCollectionChangesNothing() throws IOException {
    dbmsim("compare", study, "--vary", "backend.levels=1,4", "--out", out, "--collect").expect(2);
    Files.writeString(home.resolve("a.csv"), "k\nz\n");
    assertThat(dbmsim("compare", out, "--collect").expect(2).err()).contains("other inputs");
    assertThat(contents(out)).isEqualTo(finished);
  }

  @Test
  void aStudyThatFinishesNoPointLeavesTheEarlierOne() throws IOException {
    dbmsim("compare", study, "--max-cycles", "5", "--out", out).expect(4);
    assertThat(contents(out)).containsAtLeastEntriesIn(finished);
  }

  @Test
  void aPointOfAnotherModelIsMadeAgainAndNeverMixedIn() throws IOException {
    Path stats = out.resolve("points/himod_w_backend.levels=2/stats.json");
    Files.writeString(stats, Files.readString(stats).replace("\"model\": \"", "\"model\": \"0"));
    assertThat(dbmsim("compare", out, "--collect").expect(2).out()).contains("2 of 3 collected");

    Invocation again = dbmsim("compare", out).expect(0);
    assertThat(again.out()).contains("1 simulated, 2 reused");
    assertThat(again.err()).contains("a different build");
    assertThat(contents(out)).isEqualTo(finished);
  }

  @Test
  void theFirstReleasesStudyIsCollectedAsItIsButNotReused() throws IOException {
    Path old = home.resolve("old");
    Path saved = Golden.root().resolve("sim-cli/src/test/saved/1.0.0/files");
    for (Path file : MoreFiles.fileTraverser().depthFirstPreOrder(saved)) {
      Files.copy(file, old.resolve(saved.relativize(file)));
    }
    Path folder = old.resolve("study");
    Map<Path, String> kept = contents(folder);
    kept.keySet().removeAll(List.of(Path.of("results.csv"), Path.of("report.html")));

    assertThat(dbmsim("compare", folder, "--collect").expect(0).out()).contains("1 of 1 collected");
    assertThat(contents(folder)).containsAtLeastEntriesIn(kept);
    assertThat(dbmsim("compare", folder).expect(0).out()).contains("1 simulated, 0 reused");
    assertThat(dbmsim("compare", folder).expect(0).out()).contains("0 simulated, 1 reused");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aRefusedSubmissionChangesNothing() throws Exception {
    String sbatch = "case $* in *--dependency*) echo no >&2; exit 1 ;; esac; echo 7";
    assertThat(submit(sbatch, 2, "--seeds=2")).contains("Array job 7 is cancelled");
    assertThat(contents(out)).isEqualTo(finished);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  @Thorough
  void jobsRunTheTrialsOfPointsThatAreSaved() throws Exception {
    assertThat(submit("echo 7", 0, "--sensitivity")).contains("points: 3, tasks: 3");
    assertThat(job("task.sh")).containsMatch("0 simulated, 1 reused; their trials: [1-9]");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  @Thorough
  void jobsRunOnlyTheMissingPointsOfTheStudyThatWasSubmitted() throws Exception {
    MoreFiles.deleteRecursively(
        out.resolve("points/himod_w_backend.levels=3"), RecursiveDeleteOption.ALLOW_INSECURE);
    assertThat(submit("echo \"$*\" >&2; echo 7", 0, "--sbatch=--array=%4"))
        .containsMatch("(?s)--array=0-0%4 .*points: 1, tasks: 1");
    dbmsim("compare", "himod", "--set", "scale=0.02", "--out", out).expect(0);

    assertThat(job("task.sh")).contains("1 simulated, 0 reused");
    job("collect.sh");
    assertThat(contents(out)).containsAtLeastEntriesIn(finished);

    Files.writeString(home.resolve("a.csv"), "k\nz\n");
    Path order = out.resolve("slurm/1");
    assertThat(dbmsim("compare", order, "--submission", order, "--out", out).refusal())
        .contains("an input has changed since this study was submitted");
  }

  private String submit(String sbatch, int code, String flag) throws Exception {
    Path bin = Files.createDirectory(home.resolve("bin"));
    Map<String, String> commands =
        Map.of("sbatch", sbatch, "scontrol", "echo MaxArraySize = 100", "scancel", "");
    for (Map.Entry<String, String> command : commands.entrySet()) {
      Path file =
          Files.writeString(bin.resolve(command.getKey()), "#!/bin/sh\n" + command.getValue());
      assertThat(file.toFile().setExecutable(true)).isTrue();
    }
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    words.addAll(List.of(Main.class.getName(), "compare", study.toString(), "--slurm", flag));
    words.add("--out=" + out);
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().put("PATH", bin.toString());
    return finish(builder, code);
  }

  private String job(String script) throws Exception {
    ProcessBuilder builder = new ProcessBuilder("sh", out.resolve("slurm/1/" + script).toString());
    builder.environment().put("SLURM_ARRAY_TASK_ID", "0");
    return finish(builder, 0);
  }

  private static String finish(ProcessBuilder builder, int code) throws Exception {
    Process process = builder.redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), said, said).expect(code).out();
  }

  private static Map<Path, String> contents(Path folder) throws IOException {
    Map<Path, String> digests = new TreeMap<>();
    for (Path file : MoreFiles.fileTraverser().depthFirstPreOrder(folder)) {
      digests.put(
          folder.relativize(file),
          Files.isDirectory(file)
              ? ""
              : MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString());
    }
    return digests;
  }
}
