package dbmsim.configs.report;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.api.Dbmsim;
import dbmsim.api.Statistics;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.inspect.replay.TraceFormat;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.testing.Browser;
import dbmsim.configs.testing.Thorough;
import dbmsim.configs.testing.Vcd;
import dbmsim.core.trace.Window;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

final class ReportTest {
  private static final int NANOSECONDS = 50;

  @TempDir Path folder;

  static List<String> machines() {
    return List.copyOf(Documents.MACHINES.names());
  }

  @ParameterizedTest
  @MethodSource("machines")
  @Thorough
  void everyPartIsInTheDiagramAndHasABar(String machine) {
    Statistics run =
        Dbmsim.machine(machine).set("scale", 0.05).trace("0:500").run(folder).statistics();
    Browser page = open();

    Object shaded = page.script("return [...document.querySelectorAll('.unit')].map(u => u.title)");
    assertThat(Set.copyOf((List<?>) shaded)).isEqualTo(run.time().keySet());
    assertThat(page.texts(".bar-row span")).containsExactlyElementsIn(run.time().keySet());
    assertThat(page.texts("#figures b")).contains(String.format(Locale.ROOT, "%,d", run.cycles()));
    page.assertQuiet();
  }

  @Test
  void operatorsAreListedWithTheirRows() {
    Dbmsim.machine("conventional").workload("wisconsin-aselb").set("scale", 0.02).run(folder);
    Browser page = open();

    assertThat(page.texts("#operators td:nth-child(-n+2)"))
        .containsExactly("join", "20", "select", "20", "scan b", "200", "scan a", "200")
        .inOrder();
    page.assertQuiet();
  }

  @Test
  void aQueryInSqlIsShownAsText() {
    String sql = "select '</code><b>' as tag";
    Dbmsim.machine("conventional").set("sql", sql).run(folder);
    Browser page = open();

    page.find("#sql summary").click();
    assertThat(page.texts("#sql code")).containsExactly(sql);
    page.assertQuiet();
  }

  @Test
  void steppingShowsTheValuesOfTheTrace() throws IOException {
    Dbmsim.machine("himod").trace("9000:9400").run(folder);
    Vcd vcd = Vcd.read(folder.resolve(RunFolder.TRACE));
    Browser page = open();
    WebElement viewer = page.find("#waveform .viewer");

    long firstKey = vcd.signals().get("dbcp0.key").higherKey(9000L * NANOSECONDS) / NANOSECONDS;
    for (long cycle = firstKey; cycle < firstKey + 60; cycle += 9) {
      long time = cycle * NANOSECONDS;
      Map<String, String> shown = values(page);
      assertThat(page.find("#cursor").getDomProperty("value")).isEqualTo("" + cycle);
      assertThat(shown.get("bus.address"))
          .isEqualTo(String.format("0x%08x", vcd.valueAt("bus.address", time)));
      String key = new String(vcd.valueAt("dbcp0.key", time).toByteArray(), UTF_8).strip();
      assertThat(shown.get("dbcp0.key")).isEqualTo('"' + key + '"');
      assertThat(page.texts(".machine .now").get(1).strip())
          .startsWith(vcd.valueAt("dbcp0.upc", time) + " ");
      assertThat(Long.decode(shown.get("dbcp0.hac0.address")))
          .isEqualTo(vcd.valueAt("dbcp0.hac0.address", time).longValue());
      viewer.sendKeys(Keys.chord(Keys.SHIFT, Keys.RIGHT), Keys.LEFT);
    }
    page.assertQuiet();
  }

  @Test
  void zoomingNarrowsTheReplayCommandAndShowsTheStatesOfTheTrace() throws IOException {
    Statistics run =
        Dbmsim.machine("himod").set("scale", 0.1).trace("all").run(folder).statistics();
    long cycles = run.cycles();
    Browser page = open();
    assertThat(page.text("#timeline .replay code"))
        .startsWith("dbmsim trace show " + folder + " --cycles 0:" + cycles + " ");

    WebElement plot = page.find("#timeline .brush");
    int width = plot.getSize().getWidth();
    page.at(plot).moveToElement(plot).clickAndHold().moveByOffset(width / 4, 0).release().perform();
    Matcher range = match("(\\d+):(\\d+)", page.text("#timeline .replay code"));
    assertThat(Double.parseDouble(range.group(1)) / cycles).isWithin(0.01).of(0.5);
    assertThat(Double.parseDouble(range.group(2)) / cycles).isWithin(0.01).of(0.75);

    page.at(plot).moveToElement(plot, 10, 38).perform();
    String readout = page.text(".readout").replaceAll("(?<=\\d),(?=\\d)", "");
    Matcher bin = match("^dbcp0, cycles (\\d+) to (\\d+): (\\w+) (\\d+)%", readout);
    Vcd vcd = Vcd.read(folder.resolve(RunFolder.TRACE));
    int state = List.copyOf(run.time().get("dbcp0").keySet()).indexOf(bin.group(3));
    double share =
        LongStream.range(Long.parseLong(bin.group(1)), Long.parseLong(bin.group(2)))
            .map(
                cycle ->
                    vcd.valueAt("dbcp0.state", cycle * NANOSECONDS).intValue() == state ? 100 : 0)
            .average()
            .orElseThrow();
    assertThat(Double.parseDouble(bin.group(4))).isWithin(1.5).of(share);
    page.assertQuiet();
  }

  @Test
  void aReplayedWindowHasAPageOfItsOwn() throws IOException {
    Dbmsim.machine("himod").trace("50000:50100").run(folder);
    Path file = folder.resolve("window.html");
    try (OutputStream out = Files.newOutputStream(file)) {
      Replay.open(folder, note -> {})
          .show(new Window(50_000, 50_100), List.of(), TraceFormat.HTML, false, out);
    }
    Map<String, String> inTheReport = values(open());
    Browser page = Browser.open(file);

    assertThat(values(page)).isEqualTo(inTheReport);
    assertThat(page.texts("#figures b")).contains("50,000 to 50,100");
    page.assertQuiet();
  }

  @Test
  @Thorough
  void aWindowSpentOnLoadingIsJoinedByOneFromTheOperatePhase() {
    Statistics run = Dbmsim.machine("grace").trace("0:100changes").run(folder).statistics();
    Browser page = open();
    long cursor = cursor(page);
    Map<String, String> shown = values(page);

    assertThat(cursor).isGreaterThan(run.phases().get("load"));
    assertThat(page.texts("#waveform .changed")).isNotEmpty();
    page.find("#windows option").click();
    assertThat(page.text("#window")).startsWith("Cycles 0 to ");
    assertThat(cursor(page)).isLessThan(run.phases().get("load"));
    page.assertQuiet();

    Dbmsim.machine("grace").trace(cursor + ":" + (cursor + 1)).run(folder);
    assertThat(values(open())).isEqualTo(shown);
  }

  @Test
  void theWaveformOpensWhereSomethingHappens() {
    Dbmsim.machine("conventional").run(folder);
    Browser page = open();

    assertThat(cursor(page)).isGreaterThan(20_000);
    assertThat(page.texts("#waveform .changed")).isNotEmpty();
    page.assertQuiet();
  }

  @Test
  void anIdleCoprocessorShowsNoMicroinstruction() throws IOException {
    Dbmsim.machine("himod").set("scale", 0.01).trace("all").run(folder);
    Vcd vcd = Vcd.read(folder.resolve(RunFolder.TRACE));
    BigInteger idle = vcd.valueAt("dbcp0.upc", 0);
    vcd.signals()
        .get("dbcp0.state")
        .forEach(
            (time, state) ->
                assertThat(vcd.valueAt("dbcp0.upc", time).equals(idle))
                    .isEqualTo(state.signum() == 0));
    Browser page = open();
    page.find("#cursor").sendKeys(Keys.chord(Keys.CONTROL, "a"), "0", Keys.ENTER);

    assertThat(values(page).get("dbcp0.upc")).isEqualTo("idle");
    assertThat(page.texts(".machine .current")).hasSize(1); // The host's instruction.
  }

  @Test
  void markupIsShownAsText() throws IOException {
    String column = "</script><img src=x onerror=alert(1)>";
    Path file = Files.writeString(folder.resolve("<i>.csv"), "key," + column + "\n<b>k</b>,<!--\n");
    Dbmsim.machine("himod").join(file, file, "key").run(folder);
    Browser page = open();
    Vcd vcd = Vcd.read(folder.resolve(RunFolder.TRACE));
    long loaded = vcd.signals().get("dbcp0.key").higherKey(0L) / NANOSECONDS;
    page.find("#cursor").sendKeys(Keys.chord(Keys.CONTROL, "a"), loaded + "", Keys.ENTER);

    assertThat(values(page).get("dbcp0.key")).isEqualTo("\"<b>k</b>\"");
    assertThat(page.texts("#preview th").get(1)).endsWith(column);
    assertThat(page.texts("#preview td")).containsAtLeast("<b>k</b>", "<!--");
    assertThat(page.texts("img, #title *, #preview b, .value *, .machine b")).isEmpty();
    page.assertQuiet();
  }

  @Test
  void itStepsWithinItsWindowAndPointsToTheViewerForTheRest() throws IOException {
    Dbmsim.machine("himod").set("scale", 0.1).trace("9000:9400").run(folder);
    Vcd vcd = Vcd.read(folder.resolve(RunFolder.TRACE));
    Browser page =
        Browser.open(URI.create(folder.resolve(RunFolder.REPORT).toUri() + "#cycle=9100"));
    long next = vcd.signals().get("dbcp0.upc").higherKey(9100L * NANOSECONDS) / NANOSECONDS;
    long before = vcd.signals().get("host.pc").lowerKey(next * NANOSECONDS) / NANOSECONDS;

    page.press("m");
    assertThat(cursor(page)).isEqualTo(next);
    page.press("I");
    assertThat(cursor(page)).isEqualTo(before);
    page.find("#cursor").sendKeys(Keys.chord(Keys.CONTROL, "a"), "9400", Keys.ENTER);
    assertThat(cursor(page)).isEqualTo(before);
    assertThat(page.text("#message")).endsWith("dbmsim view " + folder);
    assertThat(page.find("#when").isDisplayed()).isFalse();
    page.assertQuiet();
  }

  @Test
  void aLongTraceIsCutToFit() throws IOException {
    Dbmsim.machine("himod").trace("all").run(folder);

    assertThat(Files.size(folder.resolve(RunFolder.REPORT))).isLessThan(5_000_000L);
    assertThat(open().text("#window")).contains("no room for more");
  }

  @Test
  void theLargestMachineFits() throws IOException {
    Dbmsim.machine("grace")
        .set("memory.modules", 256)
        .set("memory.chips", 16)
        .set("disks.count", 256)
        .set("rings.staging.channels", 1024)
        .set("rings.processing.channels", 1024)
        .set("scale", 0.02)
        .run(folder);

    assertThat(Files.size(folder.resolve(RunFolder.REPORT))).isLessThan(5_000_000L);
  }

  private Browser open() {
    return Browser.open(folder.resolve(RunFolder.REPORT));
  }

  private static long cursor(Browser page) {
    return Long.parseLong(String.valueOf(page.find("#cursor").getDomProperty("value")));
  }

  private static Map<String, String> values(Browser page) {
    Map<String, String> values = new HashMap<>();
    List<String> cells = page.texts("#waveform .labels span");
    for (int i = 0; i < cells.size(); i += 2) {
      values.put(cells.get(i), cells.get(i + 1));
    }
    return values;
  }

  private static Matcher match(String pattern, String text) {
    assertThat(text).containsMatch(pattern);
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    matcher.find();
    return matcher;
  }
}
