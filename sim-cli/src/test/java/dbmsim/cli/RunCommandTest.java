package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Splitter;
import dbmsim.configs.testing.Vcd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class RunCommandTest {
  private static final List<String> FILES =
      List.of("run.yaml", "result.csv", "stats.json", "trace.vcd", "trace.gtkw", "trace.names");

  @TempDir Path home;
  private Path parts;
  private Path stock;

  @BeforeEach
  void writeInputs() throws IOException {
    parts = Files.writeString(home.resolve("parts.csv"), "id,part\n1,bolt\n2,=nut()\n");
    stock = Files.writeString(home.resolve("stock.csv"), "id,qty\n2,-40\n3,7\n");
  }

  @Test
  void summarisesTheRun() {
    String summary = join("a").expect(0).out();

    assertThat(summary).containsMatch("Result +1 row, verified");
    assertThat(summary).containsMatch("Time +[\\d,]+ cycles, [\\d.]+ us at 20 MHz");
    FILES.forEach(name -> assertThat(summary).contains(file("a", name).toString()));
  }

  @Test
  void theViewForGtkWaveComesAndGoesWithTheTraceUnlessItIsTheUsers() throws IOException {
    names("a", "--max-cycles", "500").expect(4);
    assertThat(text("a", "trace.gtkw")).contains("dbcp0.upc");
    names("a", "--trace", "none").expect(0);
    assertThat(Files.exists(file("a", "trace.gtkw"))).isFalse();
    assertThat(Files.exists(file("a", "trace.names"))).isFalse();

    Files.writeString(file("a", "trace.gtkw"), "my view");
    names("a").expect(2);
    assertThat(text("a", "trace.gtkw")).isEqualTo("my view");
  }

  @Test
  void twoRunsAndTheSavedRunGiveIdenticalFiles() throws IOException {
    Object[] flags = {
      "--set",
      "backend.levels=3",
      "--trace",
      "10:900",
      "--signals",
      "dbcp0",
      "--max-cycles",
      "1e9",
      "--exact-csv"
    };
    names("a", flags).expect(0);
    names("b", flags).expect(0);
    dbmsim("run", file("a", "run.yaml"), "--out", home.resolve("c")).expect(0);

    for (String name : FILES) {
      assertThat(text("b", name)).isEqualTo(text("a", name));
      assertThat(text("c", name)).isEqualTo(text("a", name));
    }
  }

  @Test
  void tracingChangesNothingElseAndAWindowIsPartOfTheWhole() throws IOException {
    names("none", "--trace", "none").expect(0);
    names("all", "--trace", "all").expect(0);
    names("part", "--trace", "700:900", "--signals", "bus.*").expect(0);

    assertThat(Files.exists(file("none", "trace.vcd"))).isFalse();
    for (String name : List.of("stats.json", "result.csv")) {
      assertThat(text("all", name)).isEqualTo(text("none", name));
      assertThat(text("part", name)).isEqualTo(text("none", name));
    }
    Vcd all = Vcd.read(file("all", "trace.vcd"));
    Vcd part = Vcd.read(file("part", "trace.vcd"));
    assertThat(part.signals()).containsKey("bus.address");
    assertThat(part.signals()).doesNotContainKey("dbcp0.key");
    for (String signal : part.signals().keySet()) {
      for (long time = 700 * 50; time < 900 * 50; time += 50) {
        assertThat(part.valueAt(signal, time)).isEqualTo(all.valueAt(signal, time));
      }
    }
  }

  @Test
  void aSavedRunTakesOverrides() throws IOException {
    names("a").expect(0);
    names("b", "--set", "backend.levels=2", "--trace", "none").expect(0);
    dbmsim(
            "run",
            home.resolve("a"),
            "--set",
            "backend.levels=2",
            "--trace",
            "none",
            "--out",
            home.resolve("c"))
        .expect(0);

    assertThat(text("c", "run.yaml")).isEqualTo(text("b", "run.yaml"));
    assertThat(
            dbmsim("run", home.resolve("a"), "--set", "scale=1", "--out", home.resolve("a"))
                .refusal())
        .contains("would overwrite the one that it starts from");
  }

  @Test
  void aSavedRunNoticesChangedMissingAndMovedInputs() throws IOException {
    join("a").expect(0);
    Path moved = Files.copy(stock, home.resolve("moved.csv"));

    Files.writeString(stock, "id,qty\n2,41\n");
    assertThat(repeat().refusal()).contains("stock.csv has changed since this run");
    Files.writeString(stock, "other,columns\n");
    assertThat(repeat().refusal()).contains("stock.csv has changed since this run");
    Files.delete(stock);
    assertThat(repeat().refusal()).contains("stock.csv is missing");
    repeat("--set", "relations.stock.file=" + moved).expect(0);
    assertThat(text("again", "stats.json")).isEqualTo(text("a", "stats.json"));
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    join("a").expect(0);
    Files.writeString(
        file("a", "run.yaml"), text("a", "run.yaml").replace("format: 2", "format: 3\nnew: key"));

    assertThat(repeat().refusal())
        .contains("run.yaml:2:9: format: this run was saved by a newer dbmsim");
  }

  @Test
  void formulasAreGuardedUnlessExact() throws IOException {
    assertThat(join("a").expect(0).err()).contains("1 cell that a spreadsheet would run");
    assertThat(text("a", "result.csv")).contains("2,'=nut(),2,-40");
    assertThat(join("b", "--exact-csv").expect(0).err()).isEmpty();
    assertThat(text("b", "result.csv")).contains("2,=nut(),2,-40");
  }

  @Test
  void csvFlagsReachBothFiles() throws IOException {
    Files.write(parts, "é:1\n".getBytes(ISO_8859_1));
    Files.write(stock, "é:2\n".getBytes(ISO_8859_1));
    dbmsim(
            "run",
            "himod",
            "--source",
            parts,
            "--target",
            stock,
            "--on",
            "column1",
            "--no-header",
            "--separator",
            ":",
            "--encoding",
            "latin1",
            "--out",
            home.resolve("a"))
        .expect(0);
    repeat().expect(0);

    assertThat(text("again", "result.csv")).endsWith("é,1,é,2\r\n");
  }

  @Test
  void aWrongResultIsWrittenAndExitsWithThree() throws IOException {
    Path blank = Files.writeString(home.resolve("blank.hex"), "0000\n".repeat(5 * 16 * 64));
    Invocation run =
        join("a", "--set", "backend.coder.rom=" + blank, "--set", "host.screening=false");

    assertThat(run.expect(3).out()).contains("4 rows, WRONG: 0 missing and 3 too many");
    assertThat(text("a", "stats.json")).contains("\"verified\": false");
  }

  @Test
  void aStalledRunKeepsItsTraceButIsNotComplete() throws IOException {
    assertThat(names("a", "--max-cycles", 500).expect(4).err())
        .contains(file("a", "trace.vcd").toString());

    assertThat(text("a", "trace.vcd")).contains("\n#25000\n");
    assertThat(Files.exists(file("a", "stats.json"))).isFalse();
    names("a").expect(0);
  }

  @Test
  void aWindowAfterTheEndIsPointedOut() {
    assertThat(join("a", "--trace", "9000000:").expect(0).err()).contains("there is no trace");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--trace 9:3|--trace: the window '9:3' is empty",
        "--signals bus.adress|Did you mean 'bus.address'?",
        "--signals bus --trace none|nothing is traced",
        "--max-cycles 0|--max-cycles: '0' is neither",
        "--set backend.levles=3|Did you mean",
        "--source a.csv|--target and --on are missing",
        "--no-header|go with --source and --target",
        "--encoding klingon|--encoding: unknown encoding",
        "names --source a --target b --on c|not both",
        "--outt x|Did you mean '--out'?"
      })
  void badFlagsGetOneMessageAndWriteNothing(String flags, String cause) {
    assertThat(names("a", Splitter.on(' ').splitToList(flags).toArray()).refusal()).contains(cause);
    assertThat(home.toFile().list()).hasLength(2);
  }

  private Invocation names(String out, Object... flags) {
    return with(List.of("run", "himod", "--set", "scale=0.02", "--out", home.resolve(out)), flags);
  }

  private Invocation join(String out, Object... flags) {
    return with(
        List.of(
            "run",
            "himod",
            "--source",
            parts,
            "--target",
            stock,
            "--on",
            "id",
            "--out",
            home.resolve(out)),
        flags);
  }

  private Invocation repeat(Object... flags) {
    return with(List.of("run", file("a", "run.yaml"), "--out", home.resolve("again")), flags);
  }

  private static Invocation with(List<Object> words, Object... flags) {
    return dbmsim(Stream.concat(words.stream(), Arrays.stream(flags)).toArray());
  }

  private Path file(String out, String name) {
    return home.resolve(out).resolve(name);
  }

  private String text(String out, String name) throws IOException {
    return Files.readString(file(out, name));
  }
}
