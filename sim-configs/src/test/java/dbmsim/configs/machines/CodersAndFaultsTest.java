package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Splitter;
import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.RandomMachines;
import dbmsim.configs.testing.RandomQueries;
import dbmsim.configs.testing.Trial;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Query;
import dbmsim.devices.parts.hash.HashMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

final class CodersAndFaultsTest {
  private static final Dbmsim HIMOD = Dbmsim.machine("himod").set("scale", 0.5);

  static List<String> methods() {
    return Catalog.onClassPath().typesOf(HashMethod.class).keySet().asList();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyCoderGivesRightResultsOnBothMachines(String method) {
    for (int i = 0; i < Integer.getInteger("seeds", 6); i++) {
      long seed = 5000 + 1000L * methods().indexOf(method) + i;
      Query query = new RandomQueries(seed).query(RandomQueries.Operator.values());
      List<String> himod = new ArrayList<>(RandomMachines.himod(new Random(seed * 7919)));
      himod.add("backend.coder.type=" + method);
      Trial.run("himod", query, himod).check(seed);
      List<String> grace = new ArrayList<>(RandomMachines.grace(new Random(seed * 7919)));
      grace.add("hashing.coder.type=" + method);
      Trial.run("grace", query, grace).check(seed);
    }
  }

  @ParameterizedTest
  @CsvSource({"himod, backend", "grace, hashing"})
  void aCoderThatGivesEveryKeyOneAddressOnlyCostsTime(String machine, String section) {
    Dbmsim base = Dbmsim.machine(machine).set("scale", 0.2).set(section + ".coder.type", "fs");
    if (machine.equals("grace")) {
      base = base.set("processors.sorter.stages", 6);
    }
    Result useless = base.set(section + ".coder.rotations", "[0, 0]").run();

    assertThat(useless.verified()).isTrue();
    assertThat(useless.cycles()).isGreaterThan(base.run().cycles());
  }

  @Test
  void aStuckAddressBitEmptiesHalfTheBucketsAndLosesNothing() {
    Result faulty = HIMOD.set("faults", "[{at: coder, index: 3, stuck_at: 1}]").run();

    assertThat(faulty.verified()).isTrue();
    assertThat(faulty.statistics().value("dbcp0.level0.tuples_dropped"))
        .isLessThan(HIMOD.run().statistics().value("dbcp0.level0.tuples_dropped"));
  }

  @Test
  void aSatCellStuckAtZeroLosesTheRowsOfItsBucket() {
    // In the paper's example the key d, which gives both rows, hashes to bucket 109.
    Dbmsim example =
        Dbmsim.machine("himod")
            .workload(Golden.root().resolve("traces/himod-example/workload.yaml").toString());

    assertThat(example.set("faults", "[{at: sat-source, index: 109, stuck_at: 0}]").run().rows())
        .isEmpty();
    assertThat(example.set("faults", "[{at: sat-target, index: 109, stuck_at: 0}]").run().rows())
        .isEmpty();
    assertThat(example.set("faults", "[{at: sat-source, index: 12, stuck_at: 0}]").run().rows())
        .hasSize(2);
  }

  @Test
  void aHacStuckAtZeroSendsEveryGroupToTheTopOfTheStack() {
    Result faulty = HIMOD.set("faults", "[{at: hac, level: 4, stuck_at: 0}]").run();

    assertThat(faulty.verified()).isTrue();
    assertThat(faulty.statistics().value("dbcp0.level4.tuples_read")).isGreaterThan(0);
    assertThat(faulty.cycles()).isGreaterThan(HIMOD.run().cycles());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "faults | [{at: coder, index: 8, stuck_at: 0}] | can be at most 7",
        "faults | [{at: hac, level: 5, stuck_at: 0}] | can be at most 4",
        "backend.coder.divisor | 1 | 1 is out of range"
      })
  void whatCannotApplyIsRefused(String key, String value, String message) {
    assertThat(assertThrows(BadInputException.class, () -> HIMOD.set(key, value).run()))
        .hasMessageThat()
        .contains(message);
  }

  static Stream<Arguments> faultsInTheManual() throws IOException {
    return Files.readAllLines(Golden.root().resolve("docs/hashes.md")).stream()
        .filter(line -> line.contains("stuck_at:") && line.startsWith("|"))
        .map(line -> Splitter.on('|').trimResults().splitToList(line.replace("`", "")))
        .map(cells -> Arguments.of(cells.get(1), cells.get(2), cells.get(3), cells.get(4)));
  }

  @ParameterizedTest
  @MethodSource("faultsInTheManual")
  void aFaultDoesWhatTheManualSays(String machine, String setting, String fault, String rows) {
    Dbmsim sound = Dbmsim.machine(machine);
    if (!setting.isEmpty()) {
      List<String> parts = Splitter.on('=').splitToList(setting);
      sound = sound.set(parts.get(0), parts.get(1));
    }
    Result faulty = sound.set("faults", "[" + fault + "]").run();

    boolean lost = faulty.rows().size() < sound.run().rows().size();
    assertThat(faulty.verified() ? "right" : lost ? "lost" : "wrong").isEqualTo(rows);
  }

  @Test
  void theAdditiveCoderReadsItsSixteenRomsInTurn() {
    Statistics run =
        HIMOD
            .set("backend.coder.type", "additive-mapping")
            .set("backend.coder.rom_time", "5 cycles")
            .run()
            .statistics();

    assertThat(run.cyclesIn("dbcp0.coders", "hashing"))
        .isEqualTo(16 * (5 + 2) * run.value("dbcp0.keys_hashed"));
  }

  @Test
  void onlyIntegersThatBecomeDigitsTakeTimeToConvert() {
    // With one level each key is read once, whatever its address.
    Dbmsim join =
        Dbmsim.machine("himod")
            .workload("wisconsin-abprime")
            .set("scale", 0.01)
            .set("backend.levels", 1);
    long binary = join.run().statistics().cyclesIn("dbcp0", "extracting");
    long digits =
        join.set("backend.integer_keys", "digits")
            .run()
            .statistics()
            .cyclesIn("dbcp0", "extracting");

    assertThat(binary).isEqualTo(110 * 2);
    assertThat(digits).isEqualTo(110 * (2 + 32));
  }

  @Test
  void aBusThatIsHandingOverIsNotIdle() {
    Dbmsim quad = Dbmsim.machine("himod-quad").workload("sparse").set("scale", 0.2);
    Statistics run = quad.run().statistics();

    // Every handover takes bus.grant, 2 cycles.
    assertThat(run.cyclesIn("bus", "handover") % 2).isEqualTo(0);
    assertThat(run.cyclesIn("bus", "handover")).isGreaterThan(run.cycles() / 10);
    assertThat(quad.set("bus.grant", "0 cycles").run().statistics().cyclesIn("bus", "handover"))
        .isEqualTo(0);
  }
}
