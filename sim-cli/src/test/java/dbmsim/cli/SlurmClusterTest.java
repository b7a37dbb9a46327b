package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.study.Study;
import dbmsim.configs.testing.Thorough;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sends studies through a real Slurm. */
@Thorough
final class SlurmClusterTest {
  private static final String STUDY =
      """
      machines: [himod]
      workloads: [names]
      vary: {backend.levels: [2, 3]}
      """;

  @TempDir static Path home;
  private static SlurmCluster cluster;
  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    cluster = new SlurmCluster(home);
    cluster.start();
  }

  @AfterAll
  static void stop() throws Exception {
    cluster.stop();
  }

  @Test
  void givesALocalRunsResultsAfterTheBuildIsGone() throws Exception {
    Path local = folder.resolve("local");
    dbmsim(
            "compare",
            "himod",
            "--workload",
            "names",
            "--set",
            "scale=0.02",
            "--vary",
            "backend.levels=2,3,4,5",
            "--out",
            local)
        .expect(ExitCode.DONE);
    Path out = folder.resolve("it's \"100%j\" of $HOME: `a` *");
    Path build = Files.createDirectory(folder.resolve("build"));

    String said = submit(build, local.resolve("study.yaml"), out, "--sbatch=--cpus-per-task=2");
    MoreFiles.deleteRecursively(build, RecursiveDeleteOption.ALLOW_INSECURE);
    cluster.run("scontrol", "release", String.join(",", cluster.queue()));
    cluster.awaitEmptyQueue();

    assertThat(said).contains("points: 4, tasks: " + SlurmCluster.MAX_ARRAY_SIZE);
    assertThat(said).contains(out.resolve("results.csv").toString());
    assertThat(Files.readString(out.resolve("slurm/1/task-2.log")))
        .contains("processors 2, heap -Xmx300m");
    assertThat(Files.readString(out.resolve("results.csv")))
        .isEqualTo(Files.readString(local.resolve("results.csv")));
    assertThat(Files.exists(out.resolve("report.html"))).isTrue();
  }

  @Test
  void collectsWhatThereIsWhenATaskIsLost() throws Exception {
    Path out = folder.resolve("back\\slash %a");
    Path study = Files.writeString(folder.resolve("study.yaml"), STUDY);
    Path build = Files.createDirectory(folder.resolve("build"));

    String said =
        submit(build, study, out, "--tasks=2", "--sbatch=--mem=400", "--sbatch=--array=%1");
    MoreFiles.deleteRecursively(build, RecursiveDeleteOption.ALLOW_INSECURE);
    String array = said.replaceFirst("(?s).*array job +(\\d+).*", "$1");
    assertThat(cluster.run("scontrol", "show", "job", array)).contains("ArrayTaskThrottle=1");
    cluster.run("scancel", array + "_1");
    cluster.run("scontrol", "release", array + "_0");
    cluster.run("scontrol", "release", said.replaceFirst("(?s).*collecting job +(\\d+).*", "$1"));
    cluster.awaitEmptyQueue();

    assertThat(Files.readString(out.resolve("slurm/1/task-all.log")))
        .contains("processors 1, heap -Xmx300m");
    assertThat(
            Files.readAllLines(out.resolve("results.csv")).stream()
                .filter(row -> row.contains(",true"))
                .toList())
        .hasSize(1);
  }

  @Test
  void aRefusedArrayLeavesNothing() throws Exception {
    assertThat(refusal(cluster.environment(), "--partition=none"))
        .containsMatch("^sbatch refused the job array: .*Invalid partition name");
    assertThat(cluster.queue()).isEmpty();
    assertThat(MoreFiles.listFiles(folder)).isEmpty();
  }

  @Test
  void aRefusedCollectorTakesTheArrayWithIt() throws Exception {
    Path sbatch =
        Files.writeString(
            folder.resolve("sbatch"),
            """
            #!/bin/sh
            case $* in *--dependency*) echo 'sbatch: error: too many jobs' >&2; exit 1 ;; esac
            PATH=${PATH#*:} exec sbatch "$@"
            """);
    assertThat(sbatch.toFile().setExecutable(true)).isTrue();
    Map<String, String> environment = new HashMap<>(cluster.environment());
    environment.put("PATH", folder + ":" + System.getenv("PATH"));

    assertThat(refusal(environment, "--hold"))
        .matches("sbatch refused the collecting job: too many jobs. Array job \\d+ is cancelled.");
    assertThat(cluster.queue()).isEmpty();
  }

  private String refusal(Map<String, String> environment, String option) {
    PrintWriter ignored = new PrintWriter(new StringWriter());
    SlurmSubmission submission =
        new SlurmSubmission(new Slurm(environment, ignored), folder, List.of(option));
    Study study = Study.load("himod", Catalog.onClassPath());
    return String.valueOf(
        assertThrows(
                IOException.class, () -> submission.submit(study, study.points(), 1, "", ignored))
            .getMessage());
  }

  /** Submits held jobs, from a dbmsim whose whole class path is reached through {@code build}. */
  private static String submit(Path build, Path study, Path out, String... flags) throws Exception {
    List<String> links = new ArrayList<>();
    for (String entry :
        Splitter.on(':').omitEmptyStrings().split(System.getProperty("java.class.path"))) {
      Path link = build.resolve("entry" + links.size());
      links.add(Files.createSymbolicLink(link, Path.of(entry).toAbsolutePath()).toString());
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        Lists.newArrayList(java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp");
    command.addAll(List.of(String.join(":", links), Main.class.getName(), "compare"));
    command.addAll(
        List.of(study.toString(), "--out", out.toString(), "--slurm", "--sbatch=--hold"));
    command.addAll(List.of(flags));
    return cluster.run(command.toArray(String[]::new));
  }
}
