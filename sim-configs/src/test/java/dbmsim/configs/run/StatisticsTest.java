package dbmsim.configs.run;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import dbmsim.configs.report.Operator;
import dbmsim.core.BadInputException;
import dbmsim.core.model.State;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class StatisticsTest {
  private static final RunStatistics SAMPLE =
      new RunStatistics(
          "Ünï \"m\"",
          "names",
          "0123456789abcdef",
          new BigDecimal("16670000.5"),
          5_000_000_000L,
          4096,
          new RunStatistics.Result(7, 1, 2),
          ImmutableMap.of("load", 0L, "operate", 5_000_000_000L),
          ImmutableList.of(
              new Operator("sort", 0, 7, 20, 5_000_000_000L),
              new Operator("scan \"a\"", 1, 9, 0, 20)),
          ImmutableMap.of("bus.reads", new RunStatistics.Stat(3, "words", "Words read.")),
          ImmutableMap.of(
              "host", ImmutableMap.of("idle", 4_000_000_000L, "merging", 1_000_000_000L)),
          ImmutableMap.of(
              "host", ImmutableMap.of("idle", State.Kind.IDLE, "merging", State.Kind.BUSY)),
          ImmutableMap.of("host", ImmutableMap.of("split.isra.0", 5_000_000_000L)),
          ImmutableSortedMap.of(16L, "00000000000000ab", 5_000_000_000L, "ffffffffffffffff"));

  @TempDir Path folder;

  @Test
  void readsWhatItWritesAndSkipsKeysItDoesNotKnow() throws IOException {
    String json = StatisticsJson.write(SAMPLE);

    assertThat(read(json)).isEqualTo(SAMPLE);
    assertThat(read("{\"later\": [1, {\"a\": 2}]," + json.substring(1))).isEqualTo(SAMPLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"format\": 2}|saved by a newer dbmsim",
        "{\"format\": 1}|the key 'result' is missing",
        "{\"format\": |stats.json:1: ",
        "''|the file is empty"
      })
  void aBadFileGetsAClearError(String json, String cause) {
    assertThat(assertThrows(BadInputException.class, () -> read(json)))
        .hasMessageThat()
        .contains(cause);
  }

  @Test
  void looksUpFiguresByName() {
    assertThat(SAMPLE.value("bus.reads")).isEqualTo(3);
    assertThat(SAMPLE.cyclesIn("host", State.Kind.BUSY)).isEqualTo(1_000_000_000L);
    assertThat(assertThrows(BadInputException.class, () -> SAMPLE.value("bus.raeds")))
        .hasMessageThat()
        .contains("Did you mean 'bus.reads'?");
  }

  private RunStatistics read(String json) throws IOException {
    return RunStatistics.read(Files.writeString(folder.resolve("stats.json"), json));
  }
}
