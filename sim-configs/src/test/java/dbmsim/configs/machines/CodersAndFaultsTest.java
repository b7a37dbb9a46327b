package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.RandomMachines;
import dbmsim.configs.testing.RandomQueries;
import dbmsim.configs.testing.Trial;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Query;
import dbmsim.devices.parts.hash.HashMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
}
