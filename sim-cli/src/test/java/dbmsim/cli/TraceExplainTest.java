package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import com.google.common.collect.Ordering;
import com.google.common.io.MoreFiles;
import dbmsim.api.Statistics;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.testing.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class TraceExplainTest {
  private static final String SMALL = "--set=scale=0.1";
  private static final String SLOW_RING = "--set=rings.processing.hop=100000 cycles";

  private static Path run;
  private static String summary;

  @TempDir Path folder;

  @BeforeAll
  static void runWithASlowRing(@TempDir Path home) {
    run = home;
    summary = dbmsim("run", "grace", SMALL, SLOW_RING, "--out", run).expect(0).out();
  }

  @Test
  void theSummaryKnowsOnlyTheBusiestPartAndPointsHere() {
    assertThat(summary).containsMatch("Busiest +disk");
    assertThat(summary).contains("dbmsim trace explain " + run + "\n");
  }

  @Test
  void namesTheRingAndItsParameter() {
    String text = dbmsim("trace", "explain", run).expect(0).out();
    assertThat(text).containsMatch("path:\n +\\d+.\\d% +[\\d,]+00,000  processing_ring +hopping");
    assertThat(text).containsMatch("load +disk. rotating .*\n.* operate +processing_ring hopping");
    assertThat(text)
        .containsMatch("shares:\n  processing_ring hopping +rings.processing.hop +100000 cycles\n");
  }

  @Test
  void jsonHasEveryCycleWithTheLargestShareFirst() {
    Node.Mapping answer = json(run);
    List<Node.Mapping> path = sharesOf(answer);
    List<Long> cycles = path.stream().map(TraceExplainTest::cycles).toList();
    assertThat(cycles(answer)).isEqualTo(Statistics.read(run.resolve("stats.json")).cycles());
    assertThat(cycles.stream().mapToLong(Long::longValue).sum()).isEqualTo(cycles(answer));
    assertThat(cycles).isInOrder(Ordering.natural().reverse());
    assertThat(path.get(0).require("part").asText()).isEqualTo("processing_ring");
    assertThat(path.get(0).require("state").asText()).isEqualTo("hopping");
  }

  @Test
  void explainsEveryMachinesRunOfTheFirstRelease() throws IOException {
    Path machines = Golden.root().resolve("sim-cli/src/test/saved/1.0.0/machines");
    List<Path> runs = MoreFiles.listFiles(machines);
    assertThat(runs).isNotEmpty();
    for (Path saved : runs) {
      Path copy = Files.createDirectory(folder.resolve(saved.getFileName()));
      for (String name : List.of("run.yaml", "stats.json")) {
        Files.copy(saved.resolve(name), copy.resolve(name));
      }
      assertThat(sharesOf(json(copy)).stream().mapToLong(TraceExplainTest::cycles).sum())
          .isEqualTo(Statistics.read(copy.resolve("stats.json")).cycles());
    }
  }

  @Test
  void refusesARunThatDidNotFinish() {
    dbmsim("run", "himod", SMALL, "--max-cycles=100", "--out", folder).expect(ExitCode.STALLED);
    assertThat(dbmsim("trace", "explain", folder).refusal()).contains("did not finish");
  }

  @Test
  void refusesARunThatNoLongerReplays() throws IOException {
    Files.copy(run.resolve("stats.json"), folder.resolve("stats.json"));
    Files.writeString(
        folder.resolve("run.yaml"),
        Files.readString(run.resolve("run.yaml")).replace("100000 cycles", "200000 cycles"));
    assertThat(dbmsim("trace", "explain", folder).refusal()).contains("gives other cycles");
  }

  private static Node.Mapping json(Path saved) {
    return Yaml.parse(dbmsim("trace", "explain", saved, "--json").expect(0).out(), "answer")
        .asMapping();
  }

  private static List<Node.Mapping> sharesOf(Node.Mapping answer) {
    return ((Node.Sequence) answer.require("path")).items().stream().map(Node::asMapping).toList();
  }

  private static long cycles(Node.Mapping holder) {
    return Long.parseLong(holder.require("cycles").asText());
  }
}
