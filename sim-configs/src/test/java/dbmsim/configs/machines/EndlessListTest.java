package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.api.Dbmsim;
import dbmsim.core.StalledException;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A microprogram that links each tuple to itself must not leave the firmware walking for ever. */
final class EndlessListTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{join: {source: a, target: a, on: k}}",
        "{semijoin: {source: a, target: a, on: k}}",
        "{distinct: {from: a, on: k}}",
        "{duplicates: {from: a, on: k}}",
        "{aggregate: {from: a, by: k, compute: {n: count(k)}}}"
      })
  void endsTheRun(String query) throws IOException {
    Files.writeString(folder.resolve("a.csv"), "k\nx\nx\n");
    Path workload =
        Files.writeString(
            folder.resolve("w.yaml"), "relations: {a: {file: a.csv}}\nquery: " + query);
    Path microcode =
        Files.writeString(
            folder.resolve("loops.ucode"),
            Microprogram.bundledSource().text().replace("write link, [", "write tuple, ["));

    for (boolean screening : new boolean[] {false, true}) {
      Dbmsim run =
          Dbmsim.machine("himod")
              .workload(workload.toString())
              .set("host.model", "executed")
              .set("host.screening", screening)
              .set("backend.microcode", microcode);

      assertThat(assertThrows(StalledException.class, run::run))
          .hasMessageThat()
          .contains("its links form a loop");
    }
  }
}
