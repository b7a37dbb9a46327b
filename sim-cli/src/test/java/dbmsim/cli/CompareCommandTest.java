package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import com.google.common.base.Splitter;
import dbmsim.configs.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class CompareCommandTest {
  private static final String SWEEP = "himod grace --vary scale=0.1,0.2 --seeds 4";
  private static final int POINTS = 16;

  @TempDir static Path reference;
  @TempDir Path home;

  private static String expected = "";

  @BeforeAll
  static void runWithOneJob() throws IOException {
    compare(SWEEP + " --jobs 1", reference).expect(0);
    expected = csv(reference);
    assertThat(expected.lines().count()).isEqualTo(POINTS + 1);
  }

  @Test
  void twoJobsGiveTheSameFiles() throws IOException {
    Invocation run = compare(SWEEP + " --jobs 2", home).expect(0);
    assertThat(csv(home)).isEqualTo(expected);
    assertThat(Files.mismatch(home.resolve("report.html"), reference.resolve("report.html")))
        .isEqualTo(-1);
    assertThat(run.out()).containsMatch("machine +scale +cycles +time +spread +speed-up");
    assertThat(run.out())
        .containsMatch("(?s)himod +none .* in memory.*grace +4, 12 MB/s .* on disk");
    assertThat(run.out().lines().filter(line -> line.length() > 120).toList()).isEmpty();
  }

  @Test
  void shardsShareAFolderAtTheSameTime() throws IOException {
    CompletableFuture<Invocation> other =
        CompletableFuture.supplyAsync(() -> compare(SWEEP + " --shard 1/3", home));
    compare(SWEEP + " --shard 3/3", home).expect(0);
    other.join().expect(0);
    assertThat(Files.exists(home.resolve("results.csv"))).isFalse();

    Invocation partial = dbmsim("compare", home, "--collect").expect(2);
    assertThat(partial.out()).contains("11 of 16 collected");
    assertThat(partial.err()).contains("himod_names_scale=0.1_seed=2 is missing");
    assertThat(dbmsim("compare", home).expect(0).out()).contains("5 simulated, 11 reused");
    assertThat(csv(home)).isEqualTo(expected);
  }

  @Test
  void shardsInSeparateFoldersMerge() throws IOException {
    Path first = home.resolve("first");
    Path second = home.resolve("second");
    compare(SWEEP + " --shard 1/2", first).expect(0);
    dbmsim("compare", first.resolve("study.yaml"), "--shard", "2/2", "--out", second).expect(0);
    try (Stream<Path> files = Files.walk(second)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = first.resolve(second.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
      }
    }
    dbmsim("compare", first, "--collect").expect(0);
    assertThat(csv(first)).isEqualTo(expected);
  }

  @Test
  @Timeout(120)
  @Thorough
  void aKilledStudyResumes() throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(words(SWEEP + " --jobs 1", home));
    Path early = home.resolve("points/himod_names_scale=0.1_seed=2/stats.json");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      while (process.isAlive() && !Files.exists(early)) {
        Thread.sleep(1);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(Files.exists(home.resolve("results.csv"))).isFalse();
    FileTime saved = Files.getLastModifiedTime(early);

    assertThat(compare(SWEEP, home).expect(0).out())
        .containsMatch("[1-9]\\d* simulated, [1-9]\\d* reused");
    assertThat(csv(home)).isEqualTo(expected);
    assertThat(Files.getLastModifiedTime(early)).isEqualTo(saved);
    try (Stream<Path> left = Files.list(home.resolve("points"))) {
      assertThat(left.count()).isEqualTo(POINTS);
    }
  }

  @Test
  void aPointIsTheRunThatRunMakes() throws IOException {
    dbmsim(
            "run",
            "grace",
            "--set",
            "scale=0.2",
            "--set",
            "seed=4",
            "--trace",
            "none",
            "--out",
            home)
        .expect(0);
    Path point = reference.resolve(rows(reference).get(POINTS - 1).get("run"));
    for (String file : List.of("run.yaml", "stats.json", "result.csv")) {
      assertThat(Files.readString(point.resolve(file)))
          .isEqualTo(Files.readString(home.resolve(file)));
    }
    dbmsim("trace", "show", point, "--cycles", "0:10").expect(0);
  }

  @Test
  void speedUpIsByTimeAgainstTheFirstValueOfMachineKeys() throws IOException {
    compare("himod --vary clock=10MHz,20MHz --vary scale=0.1,0.2", home).expect(0);
    List<CSVRecord> rows = rows(home);
    for (int i = 0; i < rows.size(); i++) {
      double seconds = number(rows.get(i), "cycles") / (i < 2 ? 10e6 : 20e6);
      assertThat(number(rows.get(i), "speed_up"))
          .isWithin(1e-4)
          .of(number(rows.get(i % 2), "cycles") / 10e6 / seconds);
    }
  }

  @Test
  void aChangedSettingOrInputIsRunAgain() throws IOException {
    Path a = Files.writeString(home.resolve("a.csv"), "k\nx\ny\n");
    Path b = Files.writeString(home.resolve("b.csv"), "k\nx\n");
    Path out = home.resolve("out");
    Object[] join = {
      "compare", "himod", "grace", "--source", a, "--target", b, "--on", "k", "--out", out
    };
    dbmsim(join).expect(0);
    Files.writeString(b, "k\nx\ny\n");
    dbmsim("compare", out, "--collect").expect(2);
    assertThat(rows(out).get(1).get("rows")).isEqualTo("1");
    assertThat(dbmsim(join).expect(0).out()).contains("2 simulated, 0 reused");
    assertThat(rows(out).get(1).get("rows")).isEqualTo("2");

    compare("himod --set scale=0.1", out).expect(0);
    assertThat(compare("himod --set scale=0.2", out).out()).contains("1 simulated, 0 reused");
  }

  @Test
  void aStalledPointIsNamedAndLosesNoOther() throws IOException {
    Invocation run =
        compare("conventional himod --set scale=0.1 --max-cycles 100000", home).expect(4);
    assertThat(run.err()).contains("conventional_names failed: stopped at cycle 100000");
    assertThat(rows(home).stream().map(row -> row.get("machine") + row.get("speed_up")).toList())
        .containsExactly("himod");
  }

  @Test
  void machinesMustAgreeOnTheResult() throws IOException {
    compare("himod grace --set scale=0.1", home).expect(0);
    Path result = home.resolve("points/grace_names/result.csv");
    Files.writeString(result, Files.readString(result) + "one,more\r\n");
    assertThat(dbmsim("compare", home).expect(3).err())
        .contains("grace_names: the result differs from that of himod_names");
  }

  @Test
  void saysWhenAKeyChangesNothing() {
    String out =
        compare(
                "himod --set scale=0.1 --vary query.join.on=surname,[surname] --vary"
                    + " backend.levels=1,5",
                home)
            .expect(0)
            .out();
    assertThat(out).contains("Varying query.join.on changes nothing");
    assertThat(out).doesNotContain("Varying backend.levels");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "grace himod --vary memory.modules=1,2 | the machine 'himod' has no key 'memory.modules'",
        "himod --vary buckets=4,8 | Did you mean 'backend.buckets'?",
        "himod --vary backend.levels=1,99 | 99 is out of range",
        "himod --vary scale=1,1 | given twice",
        "himod --vary scale=1, | the value is missing",
        "himod --vary scale | expected KEY=V1,V2",
        "himod --vary scale=1,2 --set scale=3 | both set and varied",
        "himod --seeds 2 --set seed=3 | seeds set this key already",
        "himod --seeds 60000 --vary scale=1,2 | 120,000 points",
        "himod himod | two machines are called 'himod'",
        "himod grace --baseline grase | Did you mean 'grace'",
        "himod --shard 0/2 | I from 1 to N",
        "himod --jobs 0 | at least 1",
        "himod --collect | no such folder",
        "himdo | no study, machine or file"
      })
  void mistakesAreRefusedBeforeAnythingIsWritten(String line, String message) {
    Path out = home.resolve("out");
    assertThat(compare(line, out).refusal()).contains(message);
    assertThat(Files.exists(out)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"study.yaml", "results.csv", "report.html", "points"})
  void theUsersFilesAreKept(String name) throws IOException {
    Path mine = Files.writeString(home.resolve(name), "machine,workload,mine");
    assertThat(compare("himod", home).refusal()).contains(name);
    assertThat(Files.readString(mine)).isEqualTo("machine,workload,mine");
  }

  @Test
  void aStudyFileIsCheckedAndMayLieInItsOwnFolder() throws IOException {
    String text = "# Mine.\nmachines: [himod, himod-cafs]\nset: {scale: 0.1}\n";
    Path file = Files.writeString(home.resolve("study.yaml"), text);
    assertThat(dbmsim("check", file).expect(0).out()).contains("a valid study of 2 points");
    assertThat(dbmsim("compare", file, "--out", home).expect(0).out()).startsWith("study: Mine.");
    assertThat(dbmsim("compare", file, "--seeds", "2", "--out", home).refusal())
        .contains("would overwrite");
    assertThat(Files.readString(file)).isEqualTo(text);
    assertThat(dbmsim("schema", "study").expect(0).out()).contains("\"baseline\"");
  }

  private static Invocation compare(String line, Path out) {
    return dbmsim(words(line, out).toArray());
  }

  private static List<String> words(String line, Path out) {
    List<String> words =
        new ArrayList<>(Splitter.on(' ').splitToList("compare " + line + " --out"));
    words.add(out.toString());
    return words;
  }

  private static String csv(Path folder) throws IOException {
    return Files.readString(folder.resolve("results.csv"));
  }

  private static List<CSVRecord> rows(Path folder) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(csv(folder), CSVFormat.RFC4180.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
