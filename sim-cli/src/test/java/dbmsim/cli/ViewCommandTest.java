package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;
import static dbmsim.cli.Viewer.serving;

import com.google.common.io.MoreFiles;
import com.google.common.net.InetAddresses;
import dbmsim.configs.run.RunStatistics;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ViewCommandTest {
  @TempDir Path home;

  @Test
  void runViewServesTheRunThatItWrote() throws Exception {
    serving(
        client -> assertThat(client.values(0)).containsKey("host.state"),
        "run",
        "himod",
        "--set",
        "scale=0.1",
        "--out",
        home.resolve("run"),
        "--view");
  }

  @Test
  void viewingChangesNoFile() throws Exception {
    Path run = run();
    // Any other command would clear this away, under a lock.
    Files.createDirectory(run.resolve(".dbmsim-sealed-run"));
    Map<Path, String> before = state();

    serving(
        client -> List.of("", "api/values?cycle=900", "api/path").forEach(client::get),
        "view",
        run);

    assertThat(state()).isEqualTo(before);
    Files.delete(run.resolve("stats.json"));
    assertThat(dbmsim("view", run, "--no-browser").refusal()).contains("has not finished moving");
  }

  @Test
  void aMissingOrDamagedReportIsMadeAgain() throws Exception {
    Path run = run();
    Path report = run.resolve("report.html");
    String whole = Files.readString(report);
    String ending =
        whole.lines().filter(line -> line.contains("\"ending\":")).findFirst().orElseThrow();
    String bottleneck = ending.substring(ending.indexOf("\"bottleneck\":")).substring(0, 500);
    Consumer<ViewClient> complete =
        client -> {
          String page = client.get("");
          assertThat(page.contains(bottleneck)).isTrue();
          assertThat(page.contains("planted()")).isFalse();
        };

    Files.writeString(report, whole.replace("\"notes\":", "\"x\":planted(),\"notes\":"));
    serving(complete, "view", run);
    Files.delete(report);
    serving(complete, "view", run);
  }

  @Test
  void aStalledRunOpensUpToItsLastCycle() throws Exception {
    Path run = home.resolve("stalled");
    dbmsim("run", "himod", "--max-cycles", 500, "--out", run).expect(4);

    serving(
        client -> {
          assertThat(client.get("").contains("stopped at cycle 500")).isTrue();
          assertThat(client.values(500)).containsKey("bus.address");
          assertThat(client.get("api/values?cycle=501", 400)).contains("cycles 0 to 500");
          assertThat(client.get("api/path", 400)).contains("did not finish");
        },
        "view",
        run);
  }

  @Test
  void aRunOfTheFirstReleaseOpens() throws Exception {
    Path run = Path.of("src/test/saved/1.0.0/run");
    long last = RunStatistics.read(run.resolve("stats.json")).cycles();

    serving(client -> assertThat(client.values(last)).isNotEmpty(), "view", run);
  }

  @Test
  void whatCannotBeViewedGetsOneError() throws IOException {
    assertThat(dbmsim("view", home.resolve("nosuch"), "--no-browser").refusal())
        .contains("no such folder");
    assertThat(dbmsim("view", home, "--port", 70_000).refusal()).contains("--port: 70000");
    assertThat(dbmsim("run", "himod", "--no-browser").refusal()).contains("needs --view");

    Path table = Files.writeString(home.resolve("a.csv"), "key\nSmith\n");
    Path run = home.resolve("run");
    dbmsim("run", "himod", "--source", table, "--target", table, "--on", "key", "--out", run)
        .expect(0);
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddresses.forString("127.0.0.1"))) {
      assertThat(dbmsim("view", run, "--no-browser", "--port", taken.getLocalPort()).refusal())
          .contains("cannot listen on port " + taken.getLocalPort());
    }
    Files.writeString(table, "key\nJones\n");
    assertThat(dbmsim("view", run, "--no-browser").refusal()).containsMatch("a.csv.*changed");
  }

  private Path run() {
    Path run = home.resolve("run");
    dbmsim("run", "himod", "--set", "scale=0.1", "--out", run).expect(0);
    return run;
  }

  /** The size and time of every file and folder. */
  private Map<Path, String> state() throws IOException {
    Map<Path, String> state = new HashMap<>();
    for (Path path : MoreFiles.fileTraverser().breadthFirst(home)) {
      state.put(path, Files.size(path) + " " + Files.getLastModifiedTime(path));
    }
    return state;
  }
}
