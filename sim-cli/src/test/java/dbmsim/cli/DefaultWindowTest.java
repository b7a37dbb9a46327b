package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import dbmsim.configs.testing.Vcd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Windows that last until some number of cycles have had a change, as the default one does. */
final class DefaultWindowTest {
  private static final int NANOSECONDS = 50;

  @TempDir Path folder;

  @Test
  void itHoldsTwentyThousandCyclesWithAChangeAndTraceShowFollows() throws IOException {
    String summary = dbmsim("run", "himod", "--out", folder).expect(0).out();

    List<Long> cycles = cyclesWithAChange(folder);
    assertThat(cycles).hasSize(20_000);
    assertThat(summary).contains("(cycles 0:" + (cycles.get(19_999) + 1) + ")");
    assertThat(text(folder, "run.yaml")).contains("0:20000changes");
    assertThat(dbmsim("trace", "show", folder, "--format", "vcd").expect(0).out())
        .isEqualTo(text(folder, "trace.vcd"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"grace", "conventional"})
  void itOutlastsTheFirstDiskWait(String machine) throws IOException {
    dbmsim("run", machine, "--out", folder).expect(0);

    assertThat(cyclesWithAChange(folder).size()).isGreaterThan(1000);
    assertThat(dbmsim("trace", "show", folder, "--format", "vcd").expect(0).out())
        .isEqualTo(text(folder, "trace.vcd"));
  }

  @Test
  void itCountsOnlyTheChosenSignalsAndLeavesTheRunAsItWas() throws IOException {
    Path all = folder.resolve("all");
    Path part = folder.resolve("part");
    dbmsim("run", "grace", "--trace", "all", "--signals", "disk0", "--out", all).expect(0);
    dbmsim("run", "grace", "--trace", "0:30changes", "--signals", "disk0", "--out", part).expect(0);

    assertThat(cyclesWithAChange(part)).isEqualTo(cyclesWithAChange(all).subList(0, 30));
    assertThat(text(part, "stats.json")).isEqualTo(text(all, "stats.json"));
    Object[] show = {
      "trace", "show", all, "--cycles", "0:30changes", "--signals", "disk0", "--format", "vcd"
    };
    assertThat(dbmsim(show).expect(0).out()).isEqualTo(text(part, "trace.vcd"));
  }

  private static List<Long> cyclesWithAChange(Path run) throws IOException {
    TreeSet<Long> times = new TreeSet<>();
    Vcd.read(run.resolve("trace.vcd")).signals().values().forEach(s -> times.addAll(s.keySet()));
    return times.stream().map(time -> time / NANOSECONDS).toList();
  }

  private static String text(Path run, String name) throws IOException {
    return Files.readString(run.resolve(name));
  }
}
