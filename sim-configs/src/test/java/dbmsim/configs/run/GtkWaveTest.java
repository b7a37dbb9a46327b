package dbmsim.configs.run;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.base.Splitter;
import dbmsim.api.Dbmsim;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.inspect.replay.TraceFormat;
import dbmsim.configs.testing.OutsideTool;
import dbmsim.core.trace.Window;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Opens a run's view in the real GTKWave, and asks it what it shows. */
final class GtkWaveTest {
  private static final int NANOSECONDS = 50;

  /** GTKWave does not tell a pane's width until it has drawn its window. */
  private static final String SCRIPT =
      """
      gtkwave::setMarker %d
      for {set i 0} {$i < 20} {incr i} { gtkwave::nop; after 10 }
      puts "shown|from|[gtkwave::getWindowStartTime]"
      puts "shown|to|[gtkwave::getWindowEndTime]"
      for {set i 0} {$i < [gtkwave::getTotalNumTraces]} {incr i} {
        set name [string map {/ .} [gtkwave::getTraceNameFromIndex $i]]
        puts "shown|$name|[gtkwave::getTraceValueAtMarkerFromIndex $i]"
      }
      gtkwave::/File/Quit
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "himod, 5000, 5400, 5200, dbcp0.upc dbcp0.side dbcp0.response dbcp0.key dbcp0.hac0.address",
    "grace, 0, 1000000, 950000, memory0.bucket"
  })
  void aMovedRunOpensZoomedToFitAndWithNames(
      String machine, long from, long to, long cycle, String besideStates) throws Exception {
    Path gtkwave = OutsideTool.require("gtkwave", "gtkwave").path();
    OutsideTool display = OutsideTool.require("xvfb-run", "xvfb");
    Dbmsim.machine(machine).trace(from + ":" + to).run(folder.resolve("run"));
    Path moved = Files.move(folder.resolve("run"), folder.resolve("moved run"));
    Files.writeString(folder.resolve("ask.tcl"), SCRIPT.formatted(cycle * NANOSECONDS));

    String answers = display.run(folder, "-a", gtkwave, "--script=ask.tcl", "moved run/trace.gtkw");

    Map<String, String> shown = new HashMap<>();
    answers
        .lines()
        .filter(line -> line.startsWith("shown|"))
        .map(Splitter.on('|').trimResults()::splitToList)
        .forEach(cells -> shown.put(cells.get(1), cells.get(2)));
    assertThat(shown).containsEntry("from", Long.toString(from * NANOSECONDS));
    double inView = Double.parseDouble(shown.get("to")) / NANOSECONDS - from;
    assertThat(inView / (to - from)).isWithin(0.15).of(1.15);
    Map<String, String> expected = table(moved, cycle, "*.state " + besideStates);
    assertThat(expected.size()).isAtLeast(9);
    assertWithMessage(answers).that(shown).containsAtLeastEntriesIn(expected);
  }

  /** Each signal's value as {@code trace show} prints it. */
  private static Map<String, String> table(Path run, long cycle, String globs) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<String> signals = Splitter.on(' ').splitToList(globs);
    Replay.open(run, note -> {})
        .show(new Window(cycle, cycle + 1), signals, TraceFormat.TABLE, false, out);
    Map<String, String> values = new HashMap<>();
    out.toString(StandardCharsets.UTF_8)
        .lines()
        .skip(1)
        .map(Splitter.on(' ').omitEmptyStrings().limit(3)::splitToList)
        .forEach(cells -> values.put(cells.get(1), cells.get(2).replace("\"", "")));
    return values;
  }
}
