package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dbmsim.api.Dbmsim;
import dbmsim.api.Statistics;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.run.Execution;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.query.Query;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Delay;
import dbmsim.devices.conventional.ConventionalDesign;
import dbmsim.devices.conventional.computer.CostParameters;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Measures the preset {@code mc68030} again, on the executed host. Each cost is the growth in the
 * cycles of some functions of the firmware when a query does one thing more often, so the work of
 * starting up cancels.
 */
class MeasuredCostsTest {
  private static final int ROWS = 2000;
  private static final int FEW_ROWS = 200;
  private static final int NARROW = 16;
  private static final int WIDE = 104;
  private static final String PROBING = "probe_.*";
  private static final String BUILDING = "build_list|memset";
  private static final String MERGING = "merge_.*|copy_run|allocate.*";

  @TempDir Path folder;

  @Test
  void thePresetIsWhatTheFirmwareTakes() {
    // Key 1 finds an empty list beside key 0, so looking it up is only the hash.
    double hash = perRow(PROBING, rows -> join(same(1, 0), same(rows, 1), NARROW));
    double hashAndCompare = perRow(PROBING, rows -> join(same(1, 0), same(rows, 0), NARROW));
    double link = perRow(BUILDING, rows -> join(IntStream.range(0, rows), same(rows, -1), NARROW));
    // A result is as wide as both operands.
    double narrow = perRow(MERGING, rows -> join(same(1, 0), same(rows, 0), NARROW));
    double wide = perRow(MERGING, rows -> join(same(1, 0), same(rows, 0), WIDE));
    double perByte = (wide - narrow) / (2 * WIDE - 2 * NARROW);
    double move = narrow - 2 * NARROW * perByte;

    CostParameters preset = costs("costs.preset=mc68030");
    assertNear("hash", cycles(preset.hash()), hash);
    assertNear("compare", cycles(preset.compare()), hashAndCompare - hash);
    // Where the line starts is sensitive to the cache's layout, so a whole move is compared.
    assertNear("move", cycles(preset.move()) + 2 * NARROW * cycles(preset.movePerByte()), narrow);
    assertNear("move_per_byte", cycles(preset.movePerByte()), perByte);
    // The host links a tuple where it lies. Here it must also be moved out of the input buffer.
    assertNear("enter", cycles(preset.enter()), link + move);
  }

  @Test
  void thePresetsArithmeticIsWhatTheFirmwareTakes() throws IOException {
    double copy = perRowOf("{compute: {from: r, columns: {v: a}}}", NARROW);
    // Two operations share the writing of a result, as in most of TPC-H's expressions.
    double add = (perRowOf("{compute: {from: r, columns: {v: a + b - c}}}", NARROW) - copy) / 2;
    double multiply =
        (perRowOf("{compute: {from: r, columns: {v: a * b * c}}}", NARROW) - copy) / 2;
    double divide = perRowOf("{compute: {from: r, columns: {v: a / b}}}", NARROW) - copy;
    String grouping = "{aggregate: {from: r, by: [k], compute: {n: count%s}}}";
    double accumulate =
        (perRowOf(grouping.formatted(", x: sum(a), y: sum(b)"), NARROW)
                - perRowOf(grouping.formatted(""), NARROW))
            / 2;
    String search = "{select: {from: r, where: t like '%needle%'}}";
    double perByte = (perRowOf(search, WIDE) - perRowOf(search, NARROW)) / (WIDE - NARROW);

    CostParameters preset = costs("costs.preset=mc68030");
    assertNear("add", cycles(preset.add()), add);
    assertNear("multiply", cycles(preset.multiply()), multiply);
    assertNear("divide", cycles(preset.divide()), divide);
    assertNear("accumulate", cycles(preset.accumulate()), accumulate);
    assertNear("scan_per_byte", cycles(preset.scanPerByte()), perByte);
  }

  @Test
  void thePresetPredictsAJoinThatItWasNotMeasuredOn() {
    Statistics host =
        Dbmsim.machine("himod-host")
            .workload("bratbergsengen-even")
            .set("scale", 0.1)
            .set("host.algorithm", "hash")
            .run()
            .statistics();
    Statistics costed =
        Dbmsim.machine("conventional")
            .workload("bratbergsengen-even")
            .set("scale", 0.1)
            .set("costs.preset", "mc68030")
            .set("workspace.pages", 128)
            .run()
            .statistics();
    CostParameters preset = costs("costs.preset=mc68030");
    double copying =
        costed.value("processor.entries")
            * (cycles(preset.move()) + 100 * cycles(preset.movePerByte()));
    // The host copies no entries. Its table is also sparser, so it makes fewer comparisons.
    assertThat((costed.busyCycles("processor") - copying) / host.cycles()).isWithin(0.25).of(1);
  }

  @Test
  void aCostThatIsSetWinsOverThePreset() {
    CostParameters costs = costs("costs.hash=7 cycles", "costs.preset=mc68030");
    assertThat(costs.hash().text()).isEqualTo("7 cycles");
    assertThat(costs.compare()).isEqualTo(costs("costs.preset=mc68030").compare());
  }

  private static void assertNear(String key, double preset, double measured) {
    assertWithMessage("the cycles of %s, which CostPreset should follow", key)
        .that(measured)
        .isWithin(0.1 * preset)
        .of(preset);
  }

  /** The preset is written in cycles. */
  private static double cycles(Delay delay) {
    return delay.amount().doubleValue();
  }

  private static CostParameters costs(String... settings) {
    return ((ConventionalDesign)
            MachineSpec.load("conventional", Setting.parseAll(List.of(settings))).design())
        .costs();
  }

  private static double perRow(String functions, IntFunction<Query> join) {
    return (double)
            (cyclesIn(functions, join.apply(2 * ROWS)) - cyclesIn(functions, join.apply(ROWS)))
        / ROWS;
  }

  /** All that the host takes for a row of a key, a price, two fractions and a text. */
  private double perRowOf(String query, int characters) throws IOException {
    return (double)
            (cyclesIn(".*", over(2 * FEW_ROWS, query, characters))
                - cyclesIn(".*", over(FEW_ROWS, query, characters)))
        / FEW_ROWS;
  }

  private Query over(int rows, String query, int characters) throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("k,a,b,c,t\n");
    for (int row = 0; row < rows; row++) {
      csv.append(row % 4)
          .append(',')
          .append(BigDecimal.valueOf(random.nextInt(100_000, 10_000_000), 2));
      random.ints(2, 1, 100).forEach(cents -> csv.append(',').append(BigDecimal.valueOf(cents, 2)));
      csv.append(',');
      random.ints(characters, 'a', 'z' + 1).forEach(csv::appendCodePoint);
      csv.append('\n');
    }
    Files.writeString(folder.resolve("r.csv"), csv);
    String relations = "{r: {file: r.csv, columns: {k: int, a: decimal, b: decimal, c: decimal}}}";
    Node workload = Yaml.parse("{relations: " + relations + ", query: " + query + "}", "w", folder);
    return Workload.of("w", workload.asMapping(), List.of()).query(warning -> {});
  }

  private static long cyclesIn(String functions, Query query) {
    MachineSpec host =
        MachineSpec.load("himod-host", Setting.parseAll(List.of("host.algorithm=hash")));
    Execution execution = new Execution(host.design(), query, Kernel.NEVER);
    execution.advanceTo(Kernel.NEVER);
    return requireNonNull(execution.simulation().profiles().get("host")).entrySet().stream()
        .filter(function -> function.getKey().matches(functions))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  private static IntStream same(int rows, int key) {
    return IntStream.range(0, rows).map(row -> key);
  }

  private static Query join(IntStream sources, IntStream targets, int width) {
    Query source = stored("a", sources, width);
    Query target = stored("b", targets, width);
    Schema.Builder pair = Schema.builder();
    for (Query operand : List.of(source, target)) {
      operand.schema().columns().forEach(column -> pair.add(column.name(), column));
    }
    return new Query.Join(source, target, ImmutableList.of(0), ImmutableList.of(0), pair.build());
  }

  private static Query stored(String name, IntStream keys, int width) {
    Relation relation =
        new Relation(
            Schema.builder()
                .add(name + "_key", ColumnType.INT, Integer.BYTES)
                .add(name + "_rest", ColumnType.TEXT, width - Integer.BYTES)
                .build());
    keys.forEach(key -> relation.add(List.of(Integer.toString(key), "x")));
    return new Query.Stored(name, relation);
  }
}
