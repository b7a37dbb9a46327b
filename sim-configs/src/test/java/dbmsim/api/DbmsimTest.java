package dbmsim.api;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Iterables;
import dbmsim.configs.testing.OutsideTool;
import dbmsim.configs.testing.Vcd;
import dbmsim.core.BadInputException;
import dbmsim.core.StalledException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class DbmsimTest {
  private final Dbmsim small = Dbmsim.machine("himod").set("scale", 0.02);

  @TempDir Path folder;

  @Test
  void joinsFilesInMemory() throws IOException {
    Path parts = Files.writeString(folder.resolve("parts.csv"), "id,part\n1,bolt\n2,nut\n");
    Path stock = Files.writeString(folder.resolve("stock.csv"), "item,qty\n2,40\n3,7\n");
    Result result = Dbmsim.machine("himod").join(parts, stock, "id=item").run();

    assertThat(result.columns()).containsExactly("id", "part", "item", "qty").inOrder();
    assertThat(result.rows()).containsExactly(List.of("2", "nut", "2", "40"));
    assertThat(result.verified()).isTrue();
    assertThat(result.statistics().value("dbcp0.tuples_read")).isAtLeast(4);
  }

  @Test
  void aFolderHoldsTheStatisticsOfTheSameRunInMemory() {
    small.trace("all").run(folder);

    assertThat(Statistics.read(folder.resolve("stats.json"))).isEqualTo(small.run().statistics());
  }

  @Test
  void everyCycleIsAccountedFor() {
    Statistics statistics = small.run().statistics();

    assertThat(statistics.time()).isNotEmpty();
    for (Map<String, Long> shares :
        Iterables.concat(statistics.time().values(), List.of(statistics.phases()))) {
      assertThat(shares.values().stream().mapToLong(Long::longValue).sum())
          .isEqualTo(statistics.cycles());
      assertThat(Collections.min(shares.values())).isAtLeast(0);
    }
  }

  @Test
  void givesWarningsBackInsteadOfPrintingThem() {
    assertThat(small.set("scale", 0.25).run().warnings()).isEmpty();
    assertThat(small.trace("900000000:").run(folder).warnings().toString())
        .contains("there is no trace");
  }

  @Test
  void explainsItsFigures() {
    Statistics run = small.run().statistics();
    assertThat(run.values()).containsEntry("dbcp0.tuples_read", run.value("dbcp0.tuples_read"));
    assertThat(run.unit("dbcp0.tuples_read")).isEqualTo("tuples");
    assertThat(run.busyCycles("dbcp0") + run.waitingCycles("dbcp0")).isAtMost(run.cycles());
    assertThat(run.busyCycles(run.bottleneck().orElseThrow()))
        .isEqualTo(run.time().keySet().stream().mapToLong(run::busyCycles).max().orElseThrow());
    assertThrows(BadInputException.class, () -> run.description("dbcp0.tuples"));
    assertThrows(BadInputException.class, () -> small.maxCycles(0));
  }

  @Test
  void settingsMakeANewInstance() {
    long cycles = small.run().cycles();

    assertThat(small.set("backend.buckets", 16).run().cycles()).isNotEqualTo(cycles);
    assertThrows(StalledException.class, () -> small.maxCycles(cycles - 1).run());
    assertThat(small.maxCycles(cycles).run().cycles()).isEqualTo(cycles);
  }

  @Test
  void gtkWaveReadsEveryChangeBack() throws IOException, InterruptedException {
    OutsideTool toFst = OutsideTool.require("vcd2fst", "gtkwave");
    OutsideTool toVcd = OutsideTool.require("fst2vcd", "gtkwave");
    small.trace("0:5000").run(folder);
    toFst.run(folder, "trace.vcd", "trace.fst");
    Vcd ours = Vcd.read(folder.resolve("trace.vcd"));

    assertThat(ours.signals().get("dbcp0.key").size()).isGreaterThan(10);
    assertThat(Vcd.parse(toVcd.run(folder, "trace.fst"))).isEqualTo(ours);
  }
}
