package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.run.RunStatistics;
import dbmsim.configs.testing.Golden;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

final class TraceCommandTest {
  @TempDir Path folder;

  static List<String> machines() {
    return Documents.MACHINES.names();
  }

  @ParameterizedTest
  @MethodSource("machines")
  void aReplayedWindowEqualsThatOfAFullTrace(String machine) throws IOException {
    Path run = folder.resolve("run");
    dbmsim("run", machine, "--set", "scale=0.005", "--trace", "all", "--out", run).expect(0);
    assertThat(show(run, "--format", "vcd").expect(0).out())
        .isEqualTo(Files.readString(run.resolve("trace.vcd")));

    List<String> full = rows(show(run, "--cycles", "all"));
    long from = cycleOf(full.get(full.size() * 2 / 3)) + 1;
    long to = Math.max(from + 1, cycleOf(full.get(full.size() * 9 / 10)));
    Map<String, String> opening = new LinkedHashMap<>();
    for (String row : full) {
      if (cycleOf(row) <= from) {
        opening.put(
            Splitter.on(' ').splitToList(row).get(1), from + row.substring(row.indexOf(' ')));
      }
    }
    List<String> expected = new ArrayList<>(opening.values());
    full.stream().filter(row -> cycleOf(row) > from && cycleOf(row) < to).forEach(expected::add);
    assertThat(rows(show(run, "--cycles", from + ":" + to))).isEqualTo(expected);
    dbmsim("trace", "diff", run, run).expect(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "dbcp0.sp == 1|385",
        "dbcp0.sp>0|385",
        "dbcp0.command >= 0x3002|144",
        "dbcp0.command > 8192 and dbcp0.command <= 0x2001|95",
        "dbcp0.upc == key+1|181",
        "dbcp0.key == 'd' and dbcp0.sp != 0|390",
        "dbcp0.key > \"e\" and dbcp0.key < \"\\x68\"|259",
        "host.state == merging|538",
        "host.state == merging or dbcp0.sp == 1|385",
        "not(dbcp0.sp=0)|385",
        "dbcp0.upc == key+1 or host.state == merging and dbcp0.sp == 7|181",
        "(dbcp0.sp == 7 OR dbcp0.key == d) and dbcp0.sp <> 0|390",
        "dbcp0.key != (a*) and dbcp0.key != null and dbcp0.sp == 1|385",
        "dbcp0.response == \"null: true\"|473"
      })
  void aConditionOpensTheWindow(String condition, long cycle) throws IOException {
    Path run = example();
    List<String> rows = rows(show(run, "--when", condition, "--before", 7, "--after", 0));

    assertThat(cycleOf(rows.get(0))).isEqualTo(cycle - 7);
    assertThat(cycleOf(rows.get(rows.size() - 1))).isEqualTo(cycle);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--when|dbcp0.sp == 3|never holds in the run's 754 cycles",
        "--when|dbcp0.ps == 3|Did you mean 'dbcp0.sp'?",
        "--when|dbcp0.sp == 8|has 3 bits",
        "--when|dbcp0.sp == -1|takes an unsigned number",
        "--when|host.state == mergin|Did you mean 'merging'?",
        "--when|dbcp0.sp == 1 xor bus.rw == 1|character 15: expected 'and', 'or'",
        "--when|(dbcp0.sp == 1|expected ')', but found the end",
        "--when|dbcp0.sp is null|never null",
        "--when|dbcp0.sp == '1'|without quotes",
        "--when|dbcp0.key == 'seventeen letters'|holds 16 bytes",
        "--signals|bus.adress|Did you mean 'bus.address'?",
        "--cycles|755:|the run ended at cycle 754",
        "--cycles|none|nothing to show",
        "--format|perfeto|Did you mean 'perfetto'?",
        "--before|3|needs --when"
      })
  void badOptionsGetOneClearError(String flag, String value, String cause) throws IOException {
    assertThat(show(example(), flag, value).refusal()).contains(cause);
  }

  @Test
  void anotherModelIsNoticedThoughTheReplayStopsEarly() throws IOException {
    Path run = example();
    Path saved = run.resolve("run.yaml");
    Files.writeString(
        saved, Files.readString(saved).replace("screening: true", "screening: false"));

    show(run, "--cycles", "0:400").expect(0);
    assertThat(show(run, "--cycles", "600:610").refusal()).contains("now gives other cycles");
    // Screening begins in cycle 522, and no checkpoint lies between there and the window's end.
    Path file = folder.resolve("window.txt");
    assertThat(show(run, "--cycles", "520:524", "--out", file).refusal()).contains("departs");
    assertThat(Files.exists(file)).isFalse();
  }

  @Test
  void aChangedOrMissingInputIsRefused() throws IOException {
    Path run = example();
    Files.writeString(folder.resolve("s.csv"), "A,B,C\nx,y,z\n");
    assertThat(show(run).refusal()).contains("s.csv has changed");
    Files.delete(folder.resolve("s.csv"));
    assertThat(show(run).refusal()).contains("s.csv is missing");
    assertThat(show(folder).refusal()).contains("no run.yaml");
  }

  @Test
  void outSparesInputsAndTheRunsFiles() throws IOException {
    Path run = example();
    Path link = Files.createSymbolicLink(folder.resolve("link"), run.resolve("trace.vcd"));
    for (Path kept : List.of(folder.resolve("s.csv"), run.resolve("stats.json"), link)) {
      String before = Files.readString(kept);
      assertThat(show(run, "--out", kept).refusal()).contains("Choose another file");
      assertThat(Files.readString(kept)).isEqualTo(before);
    }
    Path file = Files.writeString(run.resolve("window.txt"), "an earlier window");
    assertThat(show(run, "--out", file).expect(0).out()).isEmpty();
    assertThat(Files.readString(file)).isEqualTo(show(run).out());
  }

  @Test
  void aStalledRunShowsItsLastCycles() throws IOException {
    Path run = folder.resolve("stalled");
    dbmsim("run", example(), "--max-cycles", 500, "--out", run).expect(4);
    Invocation shown = show(run);

    assertThat(cycleOf(rows(shown).get(0))).isEqualTo(300);
    assertThat(shown.err()).contains("stopped at cycle 500");
    assertThat(show(run, "--cycles", "600:").refusal()).contains("ended at cycle 500");
    assertThat(dbmsim("trace", "diff", run, folder.resolve("run")).expect(1).out())
        .contains("cycle 500, where only one of them ends");
  }

  @Test
  void hostileKeysStayText() throws IOException {
    String keys = "\n=1+1\n\"\u001b[2Jü\"\"\"\n";
    Path run = join("B" + keys, "E" + keys);
    String all = "--cycles=all";

    assertThat(show(run, all).out()).contains("\"\\x1b[2Jü\\\"\"");
    Invocation csv = show(run, all, "--format=csv");
    assertThat(csv.out()).contains(",'=1+1\r\n");
    assertThat(csv.err()).contains("--exact-csv");
    assertThat(show(run, all, "--format=csv", "--exact-csv").out()).contains(",=1+1\r\n");
    assertThat(events(run, "dbcp0.key").stream().map(event -> text(event, "name")).toList())
        .contains("\"\\x1b[2Jü\\\"\"");
    show(run, "--when", "dbcp0.key == \"\\x1b[2Jü\\\"\"").expect(0);
  }

  @Test
  void perfettoSpansAddUpToTheTimeAccounting() throws IOException {
    Path run = example();
    Map<String, Long> cycles = new TreeMap<>();
    for (Node.Mapping event : events(run, "dbcp0.state")) {
      if (text(event, "ph").equals("X")) {
        long length =
            new BigDecimal(text(event, "dur")).multiply(BigDecimal.valueOf(20)).longValueExact();
        cycles.merge(text(event, "name"), length, Long::sum);
      }
    }
    Map<String, Long> expected =
        new TreeMap<>(
            requireNonNull(RunStatistics.read(run.resolve("stats.json")).time().get("dbcp0")));
    expected.remove("idle");
    expected.values().removeIf(count -> count == 0);
    assertThat(cycles).isEqualTo(expected);
  }

  @Test
  void aClosedPipeEndsTheReplayQuietly() throws IOException {
    Path run = folder.resolve("run");
    dbmsim("run", "himod", "--set", "scale=0.05", "--out", run).expect(0);
    int[] writes = {0};
    Writer closed =
        new Writer() {
          @Override
          public void write(char[] text, int from, int length) throws IOException {
            writes[0]++;
            throw new IOException("Broken pipe");
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    StringWriter err = new StringWriter();
    String[] args = {"trace", "show", run.toString(), "--cycles", "all"};

    assertThat(Main.execute(args, new PrintWriter(closed), new PrintWriter(err))).isEqualTo(0);
    assertThat(writes[0]).isEqualTo(1);
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void diffListsAParameterWithoutEffectButDoesNotFail() throws IOException {
    Path run = example();
    Path other = folder.resolve("other");
    dbmsim("run", run, "--set", "scale=2", "--out", other).expect(0);

    assertThat(dbmsim("trace", "diff", run, other).expect(0).out()).containsMatch("scale +1 +2");
  }

  private Path example() throws IOException {
    Path files = Golden.root().resolve("traces/himod-example");
    return join(Files.readString(files.resolve("S.csv")), Files.readString(files.resolve("T.csv")));
  }

  /** On the costed host, whose cycles do not move when the firmware is edited. */
  private Path join(String source, String target) throws IOException {
    Path s = Files.writeString(folder.resolve("s.csv"), source);
    Path t = Files.writeString(folder.resolve("t.csv"), target);
    Path run = folder.resolve("run");
    dbmsim(
            "run",
            "himod",
            "--source",
            s,
            "--target",
            t,
            "--on",
            "B=E",
            "--set",
            "host.model=costed",
            "--out",
            run)
        .expect(0);
    return run;
  }

  private static Invocation show(Path run, Object... options) {
    return dbmsim(Stream.concat(Stream.of("trace", "show", run), Arrays.stream(options)).toArray());
  }

  /** The table without its heading, with single spaces. */
  private static List<String> rows(Invocation shown) {
    return shown
        .expect(0)
        .out()
        .lines()
        .skip(1)
        .map(row -> CharMatcher.is(' ').trimAndCollapseFrom(row, ' '))
        .toList();
  }

  private static long cycleOf(String row) {
    return Long.parseLong(row.substring(0, row.indexOf(' ')));
  }

  /** JSON is YAML, so a parser that shares nothing with the writer can read it. */
  private static List<Node.Mapping> events(Path run, String signal) {
    String json =
        show(run, "--cycles=all", "--format=perfetto", "--signals", signal).expect(0).out();
    return Yaml.parse(json, "trace").asMapping().require("traceEvents").asItems().stream()
        .map(Node::asMapping)
        .toList();
  }

  private static String text(Node.Mapping event, String key) {
    return event.require(key).asText();
  }
}
