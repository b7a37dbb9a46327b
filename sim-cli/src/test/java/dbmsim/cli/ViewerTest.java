package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dbmsim.cli.Invocation.dbmsim;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.io.Closer;
import dbmsim.configs.inspect.explain.CriticalPath;
import dbmsim.configs.inspect.follow.Journey;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.run.RunStatistics;
import dbmsim.configs.testing.Browser;
import dbmsim.configs.testing.Thorough;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The page of {@code dbmsim view}, driven in Chromium. */
final class ViewerTest {
  private static final long CACHE_BYTES = 16 << 20;
  private static final String KEY = "<img src=x>é\\";
  private static final String COLUMN = "</script><img src=x onerror=alert(1)>";

  /** Keeps back the answers for one cycle, as a long replay would, until {@code release()}. */
  private static final String HOLD =
      """
      const [ask, slow] = [fetch, `values?cycle=${arguments[0]}`];
      const released = new Promise((resolve) => (window.release = resolve));
      window.cancels = 0;
      window.fetch = (url, options) => {
        cancels += url.includes("cancel");
        return url.endsWith(slow) ? released.then(() => ask(url)) : ask(url, options);
      };
      """;

  /** The values that the drawing of the machine writes out whole. */
  private static final String DRAWN =
      """
      return Object.fromEntries([...document.querySelectorAll(".machine [data-signal]")]
        .map((text) => [text.dataset.signal, text.firstChild.data])
        .filter(([, text]) => !text.endsWith("…")));
      """;

  @TempDir static Path home;

  private final Closer closer = Closer.create();

  @BeforeAll
  static void run() throws IOException {
    StringBuilder rows = new StringBuilder("key," + COLUMN + "\n" + KEY + ",<!--\n");
    new Random(1).ints(30, 0, 20).forEach(key -> rows.append("k" + key + ",text\n"));
    Path file = Files.writeString(home.resolve("<i>.csv"), rows);
    for (String machine : List.of("himod", "grace")) {
      dbmsim(
              "run",
              machine,
              "--source",
              file,
              "--target",
              file,
              "--on",
              "key",
              "--out",
              home.resolve(machine))
          .expect(0);
    }
  }

  @AfterEach
  void stop() throws IOException {
    closer.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"himod", "grace"})
  @Thorough
  void randomCyclesShowTheValuesOfTraceShow(String machine) throws IOException {
    Map<String, NavigableMap<Long, String>> shown = shown(machine, "*");
    // Most of GRACE's cycles pass in waiting for a disk, so the choice is among those that change.
    List<Long> changes =
        shown.values().stream()
            .flatMap(past -> past.keySet().stream())
            .distinct()
            .sorted()
            .toList();
    Browser page = open(machine, "");
    Random random = new Random(2);

    for (int visit = 0; visit < 4; visit++) {
      long cycle = changes.get(random.nextInt(changes.size()));
      follow(page, "cycle=" + cycle);
      Map<String, String> expected =
          Maps.transformValues(shown, past -> requireNonNull(past.floorEntry(cycle)).getValue());
      assertWithMessage("cycle %s", cycle).that(values(page)).isEqualTo(expected);
      Map<?, ?> drawn = (Map<?, ?>) page.script(DRAWN);
      assertThat(drawn).isNotEmpty();
      assertWithMessage("cycle %s", cycle).that(expected).containsAtLeastEntriesIn(drawn);
    }
    // The waveform's boxes and a report make their texts from the bits.
    Object texts =
        page.script(
            "return SOURCE.trace(0, SOURCE.extent(), [])"
                + ".then(trace => Object.fromEntries([...trace.signals].map("
                + "([name, signal]) => [name, signal.cycles.map((at, i) => signal.text(i))])))");
    assertThat((Map<?, ?>) texts)
        .isEqualTo(Maps.transformValues(shown, past -> List.copyOf(past.values())));
    page.assertQuiet();
  }

  @Test
  @Thorough
  void keysAndButtonsStepAndRunToAConditionEitherWay() throws IOException {
    Map<String, NavigableMap<Long, String>> shown = shown("himod", "host.pc,dbcp0");
    NavigableSet<Long> micro = requireNonNull(shown.get("dbcp0.upc")).navigableKeySet();
    NavigableSet<Long> instructions = requireNonNull(shown.get("host.pc")).navigableKeySet();
    List<Long> linking =
        List.copyOf(
            Maps.filterValues(requireNonNull(shown.get("dbcp0.state")), "linking"::equals)
                .keySet());
    long start = linking.get(3);
    Browser page =
        open("himod", "cycle=" + start + "&step=instruction&when=dbcp0.state+==+linking");

    page.press("mmm");
    long third = List.copyOf(micro.tailSet(start, false)).get(2);
    assertThat(cursor(page)).isEqualTo(third);
    page.find("#back").click();
    assertThat(cursor(page)).isEqualTo(instructions.lower(third));
    page.press("ccC");
    long here = cursor(page);
    assertThat(here).isEqualTo(requireNonNull(instructions.lower(third)) + 1);

    int next = linking.indexOf(new TreeSet<>(linking).higher(here));
    page.press("rr");
    assertThat(cursor(page)).isEqualTo(linking.get(next + 1));
    page.find("#run-back").click();
    assertThat(cursor(page)).isEqualTo(linking.get(next));
    page.assertQuiet();

    page.find("#when").sendKeys(Keys.ENTER);
    assertThat(cursor(page)).isEqualTo(linking.get(next + 1));
    page.press("c");
    assertThat(cursor(page)).isEqualTo(linking.get(next + 1) + 1);

    page.find("#when").sendKeys("g", Keys.ENTER);
    assertThat(cursor(page)).isEqualTo(linking.get(next + 1) + 1);
    assertThat(page.text("#message")).contains("linkingg");
  }

  @Test
  @Thorough
  void theWaveformFollowsTheTimelineAndTheUrlRestoresEachView() throws IOException {
    Browser page = open("himod", "cycle=100&signals=bus");
    WebElement strip = page.find("#dock .brush");
    int width = strip.getSize().getWidth();

    page.at(strip)
        .moveToElement(strip)
        .clickAndHold()
        .moveByOffset(width / 4, 0)
        .release()
        .perform();
    long cursor = cursor(page);
    assertThat((double) cursor / cycles("himod")).isWithin(0.01).of(0.625);
    page.press("1");
    page.at(page.find("#waveform .viewer"));
    page.await("document.querySelector('#resolution').textContent === 'One bin is 1 cycle.'");
    String range = " --cycles " + (cursor - 10) + ":" + (cursor + 50);
    assertThat(page.text("#timeline .replay code")).contains(range);
    assertThat(page.text("#waveform .replay code")).endsWith(range);
    Map<String, String> values = values(page);

    page.navigate().refresh();
    assertThat(cursor(page)).isEqualTo(cursor);
    assertThat(page.text("#waveform .replay code")).endsWith(range);
    assertThat(values(page)).isEqualTo(values);
    assertThat(values.keySet()).isEqualTo(shown("himod", "*bus*").keySet());
    // Only the replayed waveform knows which signals change in a cycle.
    page.at(page.find("#waveform .viewer"));
    page.press("n");
    assertThat(cursor(page)).isGreaterThan(cursor);
    page.await("document.querySelector('#waveform .changed')");
    page.navigate().back();
    assertThat(cursor(page)).isEqualTo(cursor);
    page.navigate().back();
    page.navigate().back();
    assertThat(cursor(page)).isEqualTo(100);
    assertThat(page.text("#timeline .replay code")).contains(" --cycles 0:" + cycles("himod"));
    page.assertQuiet();
  }

  @Test
  @Thorough
  void thePathAndAKeyLieOverTheTimelineAndMarkupStaysText() throws IOException {
    Replay replay = Replay.open(home.resolve("grace"), note -> {});
    List<Journey.Step> steps = Journey.of(replay, KEY, execution -> {}).steps();
    CriticalPath path = CriticalPath.of(replay, execution -> {});
    Browser page = open("grace", "cycle=0&path=true");
    page.find("#key").sendKeys(KEY, Keys.ENTER);
    settle(page);

    assertThat(page.texts("#dock .labels div")).containsAtLeast("critical path", "key " + KEY);
    assertThat(page.texts("#journey td:last-child"))
        .isEqualTo(steps.stream().map(Journey.Step::text).toList());
    assertThat(
            page.texts("#path-shares td:nth-child(3)").stream().mapToLong(ViewerTest::number).sum())
        .isEqualTo(path.cycles());
    WebElement step = page.find("#journey tbody tr:nth-child(3)");
    page.at(step).click(step).perform();
    assertThat(cursor(page)).isEqualTo(steps.get(2).cycle());
    assertThat(page.text("#here")).contains(steps.get(2).text());
    assertThat(page.texts("#preview th").get(1)).endsWith(COLUMN);
    assertThat(page.texts("img, #title *")).isEmpty();
    page.assertQuiet();
  }

  @Test
  @Thorough
  void playingGoesOnUntilItIsPausedOrTheRunEnds() throws IOException {
    long last = cycles("himod");
    Browser page = open("himod", "cycle=" + (last - 2000));
    page.press(" ");
    page.await("machine.dataset.cycle > " + (last - 1999));
    page.press(" ");
    assertThat(page.text("#play")).isEqualTo("Play");
    assertThat(cursor(page)).isLessThan(last - 1000);

    page.find("#speed option[value='10000']").click();
    page.find("#play").click();
    page.await("play.textContent === 'Play'");
    assertThat(cursor(page)).isEqualTo(last);
    page.assertQuiet();
  }

  @Test
  @Thorough
  void aFarJumpShowsProgressAndCanBeCancelled() throws IOException {
    Browser page = open("himod", "cycle=100");
    page.script(HOLD, 3000);
    page.find("#cursor").sendKeys(Keys.chord(Keys.CONTROL, "a"), "3000", Keys.ENTER);
    page.await("!document.querySelector('#progress').hidden");
    page.find("#progress button").click();
    page.await("cancels > 0");
    page.script("release()");
    page.await("location.hash.startsWith('#cycle=100&')");

    assertThat(cursor(page)).isEqualTo(100);
    assertThat(page.text("#message")).isEqualTo("Cancelled.");
  }

  @Test
  @Thorough
  void aLateAnswerIsNotShownAndAStoppedServerIsNamed() throws IOException {
    Browser page = open("himod", "cycle=100");
    page.script(HOLD + "window.seen = []; momentWatchers.push(now => seen.push(now.cycle))", 3000);
    page.find("#cursor").sendKeys(Keys.chord(Keys.CONTROL, "a"), "3000", Keys.ENTER);
    page.find("#cursor").sendKeys(Keys.chord(Keys.CONTROL, "a"), "200", Keys.ENTER);
    page.script("release()");
    assertThat(cursor(page)).isEqualTo(200);
    assertThat(page.script("return seen")).isEqualTo(List.of(200L));
    assertThat(page.find("#gone").isDisplayed()).isFalse();

    closer.close();
    page.find("#forward").click();
    assertThat(cursor(page)).isEqualTo(200);
    assertThat(page.find("#gone").getText()).contains("dbmsim view " + home.resolve("himod"));
  }

  @Test
  void withoutTheTokenThereIsNoPage() throws IOException {
    URI url = ViewClient.serve(home.resolve("himod"), CACHE_BYTES, closer).url();
    Browser page = Browser.open(url.resolve("/api/values?cycle=0"));

    assertThat(page.script("return performance.getEntriesByType('navigation')[0].responseStatus"))
        .isEqualTo(403L);
    assertThat(page.text("body")).doesNotContain("host.pc");
  }

  private Browser open(String machine, String view) throws IOException {
    URI url = ViewClient.serve(home.resolve(machine), CACHE_BYTES, closer).url();
    return settle(Browser.open(URI.create(url + "#" + view)));
  }

  private static void follow(Browser page, String view) {
    page.script("location.hash = arguments[0]", view);
    settle(page);
  }

  private static Browser settle(Browser page) {
    page.await("document.querySelector('#dock').ariaBusy === 'false'");
    return page;
  }

  private static long cursor(Browser page) {
    return number(String.valueOf(settle(page).script("return cursor.value")));
  }

  private static long number(String text) {
    return Long.parseLong(text.replace(",", ""));
  }

  private static Map<String, String> values(Browser page) {
    Map<String, String> values = new HashMap<>();
    List<String> cells = page.texts("#waveform .labels span");
    for (int i = 0; i < cells.size(); i += 2) {
      values.put(cells.get(i), cells.get(i + 1));
    }
    return values;
  }

  private static Map<String, NavigableMap<Long, String>> shown(String machine, String globs) {
    return TraceTable.of(home.resolve(machine), globs, "all");
  }

  private static long cycles(String machine) {
    return RunStatistics.read(home.resolve(machine).resolve("stats.json")).cycles();
  }
}
