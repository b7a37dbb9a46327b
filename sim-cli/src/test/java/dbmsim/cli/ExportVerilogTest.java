package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.testing.OutsideTool;
import dbmsim.configs.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replays runs on the exported RTL in Icarus Verilog, and lints it with Verilator. */
final class ExportVerilogTest {
  private static final String WISCONSIN = "relations: {w: {generate: wisconsin, rows: 20}}\n";
  private static final String SKEWED =
      """
      seed: 7
      relations:
        a: {generate: zipf, rows: 40, exponent: 1}
        b: {generate: zipf, rows: 60, exponent: 0.5}
      """;
  private static final ImmutableMap<String, String> QUERIES =
      ImmutableMap.of(
          "join", "{join: {source: a, target: b, on: key}}",
          "long", "{join: {source: w, target: w, on: [string4, ten]}}",
          "union",
              "{union: [{project: {from: a, columns: [key]}}, {project: {from: b, columns:"
                  + " [key]}}]}",
          "semijoin", "{semijoin: {source: a, target: b, on: key}}",
          "duplicates", "{duplicates: {from: b, on: key}}",
          "select", "{select: {from: w, where: ten = 1}}");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "himod, join, backend.levels=5",
    "himod-cafs, join, backend.buckets=4 backend.queue_depth=1 backend.coder.seed=2",
    "himod, long, backend.buckets=8 backend.coder.rom_words=256 backend.coder.rom_time=20cycles",
    "himod, union, backend.buckets=2 backend.levels=12 backend.coder.rom_time=1cycles",
    "himod, duplicates, backend.levels=1 backend.buckets=1024 backend.coder.first_bit=7",
    "himod-quad, semijoin, backend.buckets=8 backend.levels=4",
    "grace, join, processors.count=1",
    "grace, long, processors.count=1 processors.sorter.stages=1",
    "grace, union, processors.count=2 processors.sorter.stages=3",
    "grace, semijoin, processors.count=1 processors.buckets_each=1 processors.sorter.stages=7"
  })
  @Thorough
  void theRtlMatchesInEveryCycle(String machine, String query, String settings) throws Exception {
    assertThat(export(machine, query, settings).expect(0).out()).contains("test bench");
    assertThat(replay(0)).startsWith("PASS");
  }

  @ParameterizedTest
  @CsvSource({
    "himod, filter_unit.v, backend.levels=5",
    "himod-cafs, filter_unit.v, backend.levels=1 backend.buckets=2 backend.coder.rom_time=20cycles",
    "grace, pipeline_sorter.v, processors.sorter.stages=12"
  })
  void verilatorFindsNothingToWarnOf(String machine, String top, String settings) throws Exception {
    export(machine, "join", settings).expect(0);
    assertThat(
            OutsideTool.require("verilator", "verilator")
                .run(rtl(), "--lint-only", "-Wall", "--default-language", "1364-2001", top))
        .doesNotContain("%Warning");
  }

  @Test
  void oneFlippedRomBitFailsTheComparison() throws Exception {
    export("himod", "join", "").expect(0);
    // The last character of a short key is a space.
    int line = 15 * 64 + ' ';
    List<String> words = new ArrayList<>(Files.readAllLines(rtl().resolve("coder03.hex")));
    words.set(line, Integer.toHexString(Integer.parseInt(words.get(line), 16) ^ 4));
    Files.write(rtl().resolve("coder03.hex"), words);
    assertThat(replay(1)).containsMatch("^FAIL: cycle \\d+: coder_address\\[3\\]");
  }

  @Test
  void aComparatorThatSwapsEqualRecordsFailsTheComparison() throws Exception {
    export("grace", "join", "processors.count=1").expect(0);
    edit("merge_stage.v", text -> text.replace("RANK_BITS] <= b[", "RANK_BITS] < b["));
    assertThat(replay(1)).containsMatch("^FAIL: step \\d+: out_tag");
  }

  @Test
  void vectorsThatAreCutShortDoNotPass() throws Exception {
    dbmsim("export", "verilog", "himod", "--cycles", 500, "--out", rtl()).expect(0);
    assertThat(replay(0)).contains("all 500 cycles");
    edit("vectors.txt", text -> text.replaceFirst("\\d+ end.*\n", ""));
    assertThat(replay(1)).contains("cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "himod, join, backend.coder.type=pearson, 'pearson'",
    "himod-software, join, '', 'software'",
    "himod, join, 'faults=[{at:\thac,stuck_at:\t1}]', stuck lines",
    "grace, join, processors.type=hash, no Verilog for 'hash'",
    "himod, join, backend.look_ahead=true, backend.look_ahead",
    "himod, join, backend.dynamic_coders=true, backend.dynamic_coders",
    "himod, join, backend.associative.words=8, backend.associative.words",
    "cellular, join, '', 'cellular'",
    "himod, select, '', never uses the filter unit",
    "grace, select, '', never uses the pipeline sorter"
  })
  void whatHasNoVerilogIsRefusedByName(String machine, String query, String settings, String cause)
      throws IOException {
    assertThat(export(machine, query, settings).refusal()).contains(cause);
  }

  @Test
  void onlyAnUnchangedExportIsReplaced() throws IOException {
    export("grace", "join", "").expect(0);
    Files.writeString(rtl().resolve("hac.v"), "mine");
    assertThat(export("himod", "join", "").refusal()).contains("hac.v: dbmsim did not write");
    assertThat(Files.exists(rtl().resolve("merge_stage.v"))).isTrue();

    Files.move(rtl().resolve("hac.v"), rtl().resolve("mine.v"));
    export("himod", "join", "").expect(0);
    assertThat(Files.exists(rtl().resolve("merge_stage.v"))).isFalse();
    assertThat(Files.readString(rtl().resolve("mine.v"))).isEqualTo("mine");

    edit("sat.v", text -> text + "// mine");
    assertThat(export("himod", "join", "").refusal()).contains("sat.v");
    assertThat(Files.readString(rtl().resolve("sat.v"))).endsWith("// mine");
  }

  @Test
  void aJoinBeyondTheLimitIsRefusedAndLeavesNothing() throws IOException {
    Files.writeString(folder.resolve("same.csv"), "k\n" + "x\n".repeat(10_001));
    Path workload =
        Files.writeString(
            folder.resolve("w.yaml"),
            "relations: {a: {file: same.csv}}\nquery: {join: {source: a, target: a, on: k}}");
    assertThat(dbmsim("export", "verilog", "himod", workload, "--out", rtl()).refusal())
        .contains("the join gives 100,020,001 rows");
    assertThat(Files.exists(rtl())).isFalse();
  }

  @Test
  void whatAKilledExportLeftIsRemoved() throws IOException {
    Path left = Files.createDirectories(rtl().resolve(".dbmsim-partial-output-1-1/files"));
    Files.writeString(left.resolve("vectors.txt"), "half");
    export("grace", "join", "").expect(0);
    assertThat(Files.exists(left.getParent())).isFalse();
  }

  private Path rtl() {
    return folder.resolve("rtl");
  }

  private Invocation export(String machine, String query, String settings) throws IOException {
    // A relation that the query does not read would get a warning beside the one error.
    String relations = QUERIES.get(query).contains(": w,") ? WISCONSIN : SKEWED;
    Path workload =
        Files.writeString(folder.resolve("w.yaml"), relations + "query: " + QUERIES.get(query));
    List<Object> args =
        new ArrayList<>(List.of("export", "verilog", machine, workload, "--out", rtl()));
    Splitter.on(' ')
        .omitEmptyStrings()
        .split(settings)
        .forEach(each -> args.add("--set=" + each.replace('\t', ' ')));
    return dbmsim(args.toArray());
  }

  private void edit(String name, UnaryOperator<String> change) throws IOException {
    Files.writeString(rtl().resolve(name), change.apply(Files.readString(rtl().resolve(name))));
  }

  private String replay(int code) throws IOException, InterruptedException {
    List<Object> args = new ArrayList<>(List.of("-g2001", "-o", "bench"));
    try (Stream<Path> files = Files.list(rtl())) {
      files.filter(file -> file.toString().endsWith(".v")).forEach(args::add);
    }
    OutsideTool.require("iverilog", "iverilog").run(rtl(), args.toArray());
    return OutsideTool.require("vvp", "iverilog").runExpecting(code, rtl(), "bench");
  }
}
