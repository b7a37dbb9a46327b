package dbmsim.configs.report;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import dbmsim.api.Dbmsim;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.inspect.replay.TraceFormat;
import dbmsim.configs.testing.Browser;
import dbmsim.configs.testing.Thorough;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.trace.Window;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the machine's drawing shows, held against what {@code trace show} prints. */
final class MachineDrawingTest {
  @TempDir Path folder;

  /** The page of one cycle, and the text of each signal in it. */
  private record Moment(Browser page, Map<String, String> signals) {
    String text(String name) {
      return requireNonNull(signals.get(name), name);
    }

    /** The numbers of a list, with the zeros that it leaves out. */
    List<Integer> list(String name, int length) {
      List<String> numbers = Splitter.onPattern("\\D").omitEmptyStrings().splitToList(text(name));
      return IntStream.range(0, length)
          .mapToObj(n -> n < numbers.size() ? Integer.parseInt(numbers.get(n)) : 0)
          .toList();
    }

    /** What a script makes of each element {@code e} of the drawing that matches. */
    List<String> each(String selector, String expression) {
      Object found =
          page.script(
              "return [...document.querySelectorAll(arguments[0])].map(e => " + expression + ")",
              ".machine " + selector);
      return ((List<?>) found).stream().map(String::valueOf).toList();
    }

    /** Texts without their tooltips. */
    List<String> texts(String selector) {
      return each(selector, "e.firstChild.data");
    }

    /** Checks every value that is written out, and gives the signals' names. */
    List<String> writtenValues() {
      List<String> names = each("[data-signal]", "e.dataset.signal");
      List<String> texts = texts("[data-signal]");
      for (int n = 0; n < names.size(); n++) {
        String whole = text(names.get(n));
        String drawn = texts.get(n);
        assertWithMessage(names.get(n))
            .that(drawn)
            .isEqualTo(drawn.endsWith("…") ? whole.substring(0, drawn.length() - 1) + "…" : whole);
      }
      return names;
    }
  }

  private Replay run(String machine) {
    Dbmsim.machine(machine).set("scale", 0.2).trace("none").run(folder.resolve("run"));
    return Replay.open(folder.resolve("run"), note -> {});
  }

  private Moment when(Replay replay, String condition, long from) throws IOException {
    long cycle = replay.find(condition, new Window(from, Kernel.NEVER));
    Window window = new Window(cycle, cycle + 1);
    Path page = folder.resolve(cycle + ".html");
    try (OutputStream out = Files.newOutputStream(page)) {
      replay.show(window, List.of("*"), TraceFormat.HTML, false, out);
    }
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    replay.show(window, List.of("*"), TraceFormat.TABLE, false, table);
    Map<String, String> signals = new HashMap<>();
    for (String line : table.toString(UTF_8).lines().skip(1).toList()) {
      List<String> cells = Splitter.on(' ').omitEmptyStrings().limit(3).splitToList(line);
      signals.put(cells.get(1), cells.get(2).strip());
    }
    return new Moment(Browser.open(page), signals);
  }

  @Test
  @Thorough
  void theKeyPassesThroughTheRomsToTheCurrentLevel() throws IOException {
    Replay replay = run("himod");
    for (int level = 0; level < 2; level++) {
      Moment now = when(replay, "dbcp0.upc == key+3 and dbcp0.sp == " + level, 9000);
      String coder = "dbcp0.coder" + level;

      assertThat(now.writtenValues())
          .containsAtLeast("host.d0", "host.a7", "bus.address", "dbcp0.hac4.address", "dbcp0.sp");
      assertThat('"' + String.join("", now.texts(".key")).strip() + '"')
          .isEqualTo(now.text("dbcp0.key"));
      assertThat(now.texts(".rom").stream().map(word -> Integer.parseInt(word, 16)).toList())
          .isEqualTo(now.list(coder + ".roms", 16));
      assertThat(Integer.parseInt(now.texts(".gate").get(14), 16))
          .isEqualTo(Integer.parseInt(now.text(coder + ".address")));
      List<String> current = now.texts(".current + text");
      assertThat(current.get(0).replaceAll(" +", " "))
          .endsWith(now.text("host.pc").replaceFirst(":", ""));
      assertThat(current.get(1)).endsWith(now.text("dbcp0.upc").replace("key+3:", ""));
      now.page().assertQuiet();
    }
  }

  @Test
  @Thorough
  void tuplesAreInTheirSlotsBanksAndStages() throws IOException {
    Replay replay = run("grace");
    Moment staging = when(replay, "staging_ring.channel1.state == carrying", 0);
    assertThat(staging.writtenValues()).containsAtLeast("disk3.track", "control.state");
    assertThat(staging.texts(".tuple + text"))
        .contains(staging.text("staging_ring.channel1.key").replace("\"", ""));

    Moment sorting = when(replay, "memory0.state == sending and memory0.bucket == 5", 0);
    assertThat(sorting.writtenValues()).containsAtLeast("memory0.bucket", "processor7.tmu.state");
    List<String> tips = sorting.each("rect > title", "e.textContent");
    for (int n = 0; n < 4; n++) {
      String unsent =
          "Bucket %d: %d tuple"
              .formatted(
                  sorting.list("memory0.planned", 4).get(n),
                  sorting.list("memory0.unsent", 4).get(n));
      assertThat(sorting.texts(".pages").get(n))
          .startsWith(sum(sorting.list("memory" + n + ".pages", 17)) + " page");
      assertThat(tips.stream().anyMatch(tip -> tip.startsWith(unsent))).isTrue();
    }
    List<String> held =
        IntStream.range(0, 8)
            .mapToObj(n -> "processor" + n + ".sorter.")
            .map(
                name ->
                    sum(sorting.list(name + "first", 12)) + sum(sorting.list(name + "second", 12)))
            .map(records -> "holds " + records)
            .toList();
    assertThat(sorting.texts(".holds")).isEqualTo(held);
    assertThat(held.stream().distinct().count()).isGreaterThan(1);
    // The bank, the slot and the processor that has the bucket.
    String fill = sorting.each("[data-module=memory0] + rect", "e.getAttribute('fill')").get(0);
    assertThat(sorting.each(".tuple", "e.getAttribute('fill')")).contains(fill);
    assertThat(sorting.each("[data-module^=processor] + rect", "e.getAttribute('fill')"))
        .contains(fill);
    sorting.page().assertQuiet();
  }

  @Test
  @Thorough
  void aClickOpensAnotherBackEnd() throws IOException {
    Moment now = when(run("himod-parallel"), "dbcp2.key_valid == 1", 0);
    assertThat(now.writtenValues()).doesNotContain("dbcp2.hac0.address");

    now.page()
        .at(now.page().find(".machine"))
        .click(now.page().find("[data-module=dbcp2]"))
        .perform();

    assertThat(now.writtenValues()).containsAtLeast("dbcp2.hac0.address", "dbcp0.upc");
  }

  private static int sum(List<Integer> numbers) {
    return numbers.stream().mapToInt(Integer::intValue).sum();
  }
}
