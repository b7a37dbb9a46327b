package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Maps;
import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.testing.Thorough;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys and buckets that are too large for GRACE's tuple manipulation unit. */
class TupleUnitTest {
  @TempDir Path folder;

  private static Statistics run(Dbmsim run) {
    Result result = run.run();
    assertThat(result.verified()).isTrue();
    return result.statistics();
  }

  private static long sum(Statistics statistics, String suffix) {
    return Maps.filterKeys(statistics.values(), name -> name.endsWith(suffix)).values().stream()
        .mapToLong(Long::longValue)
        .sum();
  }

  /** Joins 10 sources and 3 targets of one key and 100 bytes. */
  private static Dbmsim oneKey(String machine) {
    return Dbmsim.machine(machine)
        .workload("bratbergsengen-even")
        .set("relations.a", "{generate: uniform, rows: 10, keys: 1, width: 100 B}")
        .set("relations.b", "{generate: uniform, rows: 3, keys: 1, width: 100 B}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"grace", "converging"})
  void sourcesThatDoNotFitAreSortedAgainWithTheirTargets(String machine) {
    Statistics fitting = run(oneKey(machine).set("tuple_unit.memory", "1000 B"));
    assertThat(sum(fitting, ".tuples_returned")).isEqualTo(0);
    // Four sources are held at a time, so 6 + 3 tuples go round again, and then 2 + 3.
    Statistics tight = run(oneKey(machine).set("tuple_unit.memory", "499 B"));
    assertThat(tight.rows()).isEqualTo(30);
    assertThat(sum(tight, ".tuples_returned")).isEqualTo(9 + 5);
    assertThat(sum(tight, ".tuples_sorted")).isEqualTo(13 + 9 + 5);
    // Each goes into the sorter and out again, at 3 MB/s.
    assertThat(tight.cycles() - fitting.cycles()).isAtLeast(2L * 14 * 100 * 20 / 3);
  }

  @Test
  void aSourceLongerThanTheMemoryIsRefused() {
    Dbmsim join = oneKey("grace").set("tuple_unit.memory", "99 B");
    assertThat(assertThrows(BadInputException.class, join::run))
        .hasMessageThat()
        .containsMatch("tuple_unit.memory.*records of 100 bytes need more than the unit's 99 B");
  }

  private static long ramBits(String... settings) {
    return MachineSpec.load("grace", Setting.parseAll(List.of(settings))).design().cost().ramBits();
  }

  @Test
  void eachSortingProcessorPaysForTheMemory() {
    assertThat(ramBits() - ramBits("tuple_unit.bounded=false")).isEqualTo(8 * 65_536 * Byte.SIZE);
    assertThat(ramBits("processors.type=hash", "tuple_unit.memory=1 B"))
        .isEqualTo(ramBits("processors.type=hash"));
  }

  /** How many times as long 2,000 different keys take as 500, if both coders give every key 0. */
  private double growth(String query, boolean scatter) throws IOException {
    Path blank = Files.writeString(folder.resolve("blank.hex"), "0\n".repeat(2 * 16 * 64));
    Path workload =
        Files.writeString(
            folder.resolve("keys.yaml"),
            "relations: {a: {generate: uniform, rows: 500, unique: true}}\nquery: " + query);
    Dbmsim colliding =
        Dbmsim.machine("grace")
            .workload(workload.toString())
            .set("hashing.coder.rom", blank.toString())
            .set("memory.type", "ram")
            .set("processors.sorter.stages", 4)
            .set("tuple_unit.scatter", scatter);
    Statistics large = run(colliding.set("scale", 4));
    assertThat(large.value("control.buckets_scattered") > 0).isEqualTo(scatter);
    return (double) large.phases().get("operate") / run(colliding).phases().get("operate");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{distinct: {from: a, on: key}}", "{join: {source: a, target: a, on: key}}"})
  @Thorough
  void keysThatCollideInEveryCoderTakeNoMoreThanNLogN(String query) throws IOException {
    assertThat(growth(query, /* scatter= */ true)).isLessThan(4 * Math.log(2000) / Math.log(500));
    // Without scattering, even the time for each key more than doubles.
    assertThat(growth(query, /* scatter= */ false)).isGreaterThan(2 * 4.0);
  }
}
