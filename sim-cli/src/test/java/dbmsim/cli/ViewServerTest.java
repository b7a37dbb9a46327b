package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dbmsim.cli.Invocation.dbmsim;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.io.Closer;
import dbmsim.configs.run.RunStatistics;
import dbmsim.configs.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The server's answers, held against what {@code trace show} prints. */
final class ViewServerTest {
  private static final long TINY_CACHE = 40_000;
  private static final long AMPLE_CACHE = 64 << 20;

  @TempDir static Path home;

  private final Closer closer = Closer.create();

  @BeforeAll
  static void run() {
    for (String machine : List.of("himod", "grace")) {
      dbmsim("run", machine, "--set", "scale=0.1", "--out", home.resolve(machine)).expect(0);
    }
  }

  @AfterEach
  void stop() throws IOException {
    closer.close();
  }

  @ParameterizedTest
  @CsvSource({"himod," + TINY_CACHE, "himod," + AMPLE_CACHE, "grace," + TINY_CACHE})
  void valuesAreThoseOfTraceShowInAnyOrder(String machine, long cache) throws IOException {
    Path run = home.resolve(machine);
    Map<String, NavigableMap<Long, String>> shown = show(run, "*");
    ViewClient client = serve(run, cache);
    long last = cycles(run);
    Random random = new Random(1);
    List<Long> visits = new ArrayList<>(List.of(last, 0L, last - 1));
    random.longs(10, 1, last).forEach(cycle -> visits.addAll(List.of(cycle, cycle + 1, cycle - 1)));

    for (long cycle : visits) {
      assertWithMessage("cycle %s", cycle)
          .that(client.values(cycle))
          .isEqualTo(
              Maps.transformValues(
                  shown, past -> requireNonNull(past.floorEntry(cycle)).getValue()));
      assertThat(client.number("api/cached", "bytes")).isAtMost(cache);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {TINY_CACHE, AMPLE_CACHE})
  void stepsAndSearchesEndAtTheNearestStopEitherWay(long cache) throws IOException {
    Path run = home.resolve("himod");
    Map<String, NavigableMap<Long, String>> shown = show(run, "host.pc,dbcp0.upc,dbcp0.state,bus");
    NavigableMap<Long, String> states = requireNonNull(shown.get("dbcp0.state"));
    Map<String, Set<Long>> stops =
        Map.of(
            "step?unit=instruction",
            changes(shown, "host.pc"),
            "step?unit=microinstruction&part=dbcp0",
            changes(shown, "dbcp0.upc"),
            "step?unit=change&part=bus",
            changes(shown, "bus."),
            "find?when=dbcp0.state+==+linking",
            Maps.filterValues(states, "linking"::equals).keySet(),
            "find?when=dbcp0.state+==+idle",
            Maps.filterValues(states, "idle"::equals).keySet());
    ViewClient client = serve(run, cache);
    long last = cycles(run);

    for (String question : new TreeSet<>(stops.keySet())) {
      NavigableSet<Long> all = new TreeSet<>(requireNonNull(stops.get(question)));
      for (long cycle : List.of(last, last / 2, all.last(), all.first(), 1L, 0L)) {
        String request = "api/" + question + "&cycle=" + cycle + "&direction=";
        assertWithMessage(request)
            .that(client.number(request + "back", "cycle"))
            .isEqualTo(all.lower(cycle));
        assertWithMessage(request)
            .that(client.number(request + "forward", "cycle"))
            .isEqualTo(all.higher(cycle));
      }
    }
    String step = "api/step?unit=cycle&direction=";
    assertThat(client.number(step + "back&cycle=0", "cycle")).isNull();
    assertThat(client.number(step + "forward&cycle=7", "cycle")).isEqualTo(8);
    assertThat(client.number(step + "forward&cycle=" + last, "cycle")).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"himod", "grace"})
  void windowsAndTimelinesAreThoseOfAReplayedPage(String machine) throws IOException {
    Path run = home.resolve(machine);
    long from = cycles(run) / 2;
    String range = "?from=" + from + "&to=" + (from + 5001);
    String page =
        dbmsim("trace", "show", run, "--cycles", from + ":" + (from + 5001), "--format", "html")
            .expect(0)
            .out();
    ViewClient client = serve(run, AMPLE_CACHE);

    assertThat(page.contains("\"waveforms\":[" + client.get("api/window" + range))).isTrue();
    assertThat(page.contains("\"activity\":" + client.get("api/activity" + range))).isTrue();
  }

  @Test
  @Thorough
  void theTimelineOfALongRangeIsThatOfAReplayedPage() throws IOException {
    Path run = home.resolve("wide");
    dbmsim("run", "grace", "--out", run).expect(0);
    String page =
        dbmsim("trace", "show", run, "--cycles", "1001:400000", "--format", "html").expect(0).out();

    String activity = serve(run, TINY_CACHE).get("api/activity?from=1001&to=400000");
    assertThat(page.contains("\"activity\":" + activity)).isTrue();
  }

  @Test
  void aWindowThatWouldEmptyTheCacheIsCut() throws IOException {
    Path run = home.resolve("himod");
    ViewClient client = serve(run, TINY_CACHE);
    Map<String, String> window = client.fields("api/window?from=0&to=999999999&signals=host.state");

    assertThat(window).containsAtLeast("/cut", "true", "/signals/0/name", "host.state");
    assertThat(Long.parseLong(window.get("/to"))).isLessThan(cycles(run));
  }

  @Test
  void theListingHasTheInstructionsThatTheProcessorExecutes() throws IOException {
    ViewClient client = serve(home.resolve("himod"), AMPLE_CACHE);
    String address = client.fields("api/values?cycle=3000").get("/values/host.pc/hex");
    Map<String, String> lines = client.fields("api/code?part=host&address=" + address);
    List<String> listing = new ArrayList<>();
    for (int i = 0; lines.containsKey("/lines/" + i + "/text"); i++) {
      listing.add(lines.get("/lines/" + i + "/symbol") + ": " + lines.get("/lines/" + i + "/text"));
    }
    Set<String> executed =
        Set.copyOf(requireNonNull(show(home.resolve("himod"), "host.pc").get("host.pc")).values());

    int here = listing.indexOf(client.values(3000).get("host.pc"));
    assertThat(executed).containsAtLeastElementsIn(listing.subList(here - 1, here + 2));
  }

  @Test
  void thePathCoversTheRun() throws IOException {
    Path run = home.resolve("himod");
    assertThat(serve(run, AMPLE_CACHE).number("api/path", "cycles")).isEqualTo(cycles(run));
  }

  @Test
  void aKeyIsFollowedAndAnUnknownOneRefused() throws IOException {
    Path table = Files.writeString(home.resolve("a.csv"), "key\nSmith & Co\nJones\n");
    Path run = home.resolve("keys");
    dbmsim("run", "grace", "--source", table, "--target", table, "--on", "key", "--out", run)
        .expect(0);
    ViewClient client = serve(run, AMPLE_CACHE);

    assertThat(client.fields("api/follow?key=Smith+%26+Co"))
        .containsAtLeast("/operators/0/results", "1", "/cut", "false");
    assertThat(client.get("api/follow?key=Jonas", 400)).contains("Jones");
  }

  @Test
  void onlyTheTokenAndALocalHostAreAnswered() throws IOException {
    ViewClient client = serve(home.resolve("himod"), TINY_CACHE);
    String root = client.url().getPath();
    String host = client.url().getAuthority();
    String other = serve(home.resolve("himod"), TINY_CACHE).url().getPath();

    assertThat(client.url().getHost()).isEqualTo("127.0.0.1");
    for (String target : List.of("/", "/api/progress", other, root.substring(0, 9) + "/")) {
      assertWithMessage(target).that(client.send("GET", target, host).status()).isEqualTo(403);
    }
    assertThat(client.send("POST", other + "api/cancel", host).status()).isEqualTo(403);
    for (String wrong : Arrays.asList("other.invalid", "localhost.invalid", null)) {
      assertWithMessage("%s", wrong).that(client.send("GET", root, wrong).status()).isEqualTo(403);
    }
    assertThat(client.send("GET", root, "localhost:8080").status()).isEqualTo(200);
    for (String file : List.of("run.yaml", "report.html", "../himod/run.yaml", "api/../run.yaml")) {
      client.get(file, 404);
    }
    client.get("api/cancel", 405);
  }

  @Test
  void thePageMayRunOnlyItsOwnScripts() throws IOException {
    ViewClient.Answer page = serve(home.resolve("himod"), TINY_CACHE).ask("GET", "");

    assertThat(page.head()).containsMatch("default-src 'none'; script-src( 'sha256-[^']+')+;");
    assertThat(page.body().contains("const DATA = {\"live\":true,")).isTrue();
    assertThat(page.body().contains("http-equiv=\"Content-Security-Policy\"")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "values|needs 'cycle'",
        "values?cycle=1e3|not a whole number",
        "values?cycle=-1|there is no cycle -1",
        "values?cycle=99999999999|the run has cycles 0 to",
        "window?from=9&to=9|no cycles from 9 up to 9",
        "window?from=0&to=9&signals=nosuch|no signal matches",
        "step?cycle=0&unit=mile&direction=back|not one of cycle, change",
        "step?cycle=0&unit=instruction&direction=back&part=bus|bus executes no instructions",
        "find?cycle=0&direction=back&when=sp==1|dbcp0.sp",
        "code?part=bus&address=0|bus.pc"
      })
  void aMistakeIsExplained(String request, String cause) throws IOException {
    assertThat(serve(home.resolve("himod"), TINY_CACHE).get("api/" + request, 400)).contains(cause);
  }

  @Test
  void aLongReplayShowsProgressAndCanBeCancelled() throws IOException {
    Path run = home.resolve("long");
    dbmsim("run", "himod", "--set", "scale=4", "--trace", "none", "--out", run).expect(0);
    ViewClient client = serve(run, TINY_CACHE);
    String never = "api/find?when=host.pc==1&direction=back&cycle=" + cycles(run);

    // A search may end before it is seen, or before it is cancelled. Then it is tried again.
    int status = 200;
    for (int tries = 0; status == 200 && tries < 20; tries++) {
      CompletableFuture<ViewClient.Answer> search =
          CompletableFuture.supplyAsync(() -> client.ask("GET", never));
      while (!search.isDone()) {
        if (Objects.equals(client.number("api/progress", "target"), cycles(run))) {
          client.ask("POST", "api/cancel");
        }
      }
      status = search.join().status();
    }

    assertThat(status).isEqualTo(409);
    assertThat(client.fields("api/progress")).containsEntry("/busy", "false");
    assertThat(client.number(never, "cycle")).isNull();
  }

  @Test
  @Thorough
  @Timeout(60)
  void aSecondReplayFillsInTheCyclesBeforeAJump() throws IOException, InterruptedException {
    Path run = home.resolve("plain");
    dbmsim("run", "himod", "--trace", "none", "--out", run).expect(0);
    ViewClient client = serve(run, 4 * AMPLE_CACHE);
    client.values(cycles(run));

    while (!Objects.equals(client.number("api/cached", "from"), 0L)) {
      Thread.sleep(10);
    }
    Map<String, String> shown = new HashMap<>();
    TraceTable.of(run, "*", "50000:50001")
        .forEach((name, past) -> shown.put(name, past.get(50_000L)));
    assertThat(client.values(50_000)).isEqualTo(shown);
  }

  private ViewClient serve(Path folder, long cacheBytes) throws IOException {
    return ViewClient.serve(folder, cacheBytes, closer);
  }

  private static long cycles(Path run) {
    return RunStatistics.read(run.resolve("stats.json")).cycles();
  }

  private static Map<String, NavigableMap<Long, String>> show(Path run, String globs) {
    return TraceTable.of(run, globs, "all");
  }

  /** The cycles after the first in which a signal changes whose name begins so. */
  private static Set<Long> changes(Map<String, NavigableMap<Long, String>> shown, String prefix) {
    Set<Long> cycles = new HashSet<>();
    Maps.filterKeys(shown, name -> name.startsWith(prefix))
        .values()
        .forEach(past -> cycles.addAll(past.tailMap(0L, false).keySet()));
    return cycles;
  }
}
