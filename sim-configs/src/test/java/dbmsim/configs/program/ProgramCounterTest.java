package dbmsim.configs.program;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.api.Dbmsim;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.inspect.replay.TraceFormat;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.RunStatistics;
import dbmsim.configs.testing.Browser;
import dbmsim.core.BadInputException;
import dbmsim.core.trace.Window;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the executed host's program shows in a run's traces, statistics and report. */
final class ProgramCounterTest {
  private static final Window ALL = new Window(0, Long.MAX_VALUE);

  @TempDir static Path folder;

  @BeforeAll
  static void run() {
    Dbmsim.machine("himod")
        .set("host.model", "executed")
        .set("scale", 0.05)
        .trace("all")
        .run(folder);
  }

  @Test
  void aConditionFindsAPlaceThatEveryFormatNames() throws IOException {
    long entered = find("host.pc == evaluate");
    long next = find("host.pc > evaluate and host.pc <= evaluate+0xa");
    String second = show(next, TraceFormat.TABLE).replaceFirst("(?s).*host.pc +", "").strip();

    assertThat(next).isGreaterThan(entered);
    assertThat(second).matches("evaluate\\+0x[2-9a]: \\w+.*");
    assertThat(find("host.pc == " + second.replaceFirst(":.*", ""))).isEqualTo(next);
    assertThat(find("host.pc == \"" + second + "\"")).isEqualTo(next);
    assertThat(show(next, TraceFormat.PERFETTO)).contains(second);
    String csv = show(next, TraceFormat.CSV);
    assertThat(csv).contains(second);
    assertThat(find("host.pc == " + csv.replaceFirst("(?s).*host.pc,(\\d+),.*", "$1")))
        .isEqualTo(next);
  }

  @Test
  void aWrongPlaceIsRefused() {
    assertThat(refusal("host.pc == evalute")).containsMatch("no symbol 'evalute'.*evaluate");
    assertThat(refusal("host.pc == evaluate+x")).contains("needs a number after its +");
  }

  @Test
  void noFileHoldsTheListing() throws IOException {
    assertThat(Files.readString(folder.resolve(RunFolder.TRACE))).doesNotContain("evaluate");
    assertThat(Files.readString(folder.resolve("trace.names"))).doesNotContain("evaluate");
    String report = Files.readString(folder.resolve(RunFolder.REPORT));
    assertThat(report).contains("evaluate+0x");
    assertThat(report).doesNotContain("hash_join");
  }

  @Test
  void theFunctionsShareOutTheRun() {
    RunStatistics run = RunStatistics.read(folder.resolve(RunFolder.STATS));
    Map<String, Long> functions = requireNonNull(run.functions().get("host"));

    assertThat(functions).containsKey("evaluate");
    assertThat(functions.values().stream().mapToLong(n -> n).sum()).isEqualTo(run.cycles());
    assertThat(functions.values()).isInOrder(Comparator.reverseOrder());
    Browser page = Browser.open(folder.resolve(RunFolder.REPORT));
    List<String> cycles = page.texts("#functions td:nth-child(2)");
    assertThat(cycles.stream().mapToLong(n -> Long.parseLong(n.replace(",", ""))).sum())
        .isEqualTo(run.cycles());
  }

  @Test
  void theReportShowsTheInstructionAtTheCursor() {
    long entered = find("host.pc == evaluate");
    Browser page = Browser.open(folder.resolve(RunFolder.REPORT));
    page.script("cursor.value = arguments[0]; cursor.dispatchEvent(new Event('change'))", entered);

    assertThat(page.texts(".machine .now").get(0)).contains(" evaluate ");
    assertThat(page.texts(".machine [data-signal^='host.']").size()).isAtLeast(16);
    page.assertQuiet();
  }

  private static long find(String condition) {
    return Replay.open(folder, note -> {}).find(condition, ALL);
  }

  private static String refusal(String condition) {
    return assertThrows(BadInputException.class, () -> find(condition)).getMessage();
  }

  private static String show(long cycle, TraceFormat format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Replay.open(folder, note -> {})
        .show(new Window(cycle, cycle + 1), List.of("host.pc"), format, false, out);
    return out.toString(UTF_8);
  }
}
