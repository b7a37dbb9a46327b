package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.testing.Trial;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Query;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Where GRACE does expressions and sorts, and what they cost. */
final class SqlAlgebraOnGraceTest {
  private static final String SORT = "{sort: {from: b, by: [ten desc, unique1]%s}}";

  @Test
  void aFilterPaysForEachOperationAndCharacter() {
    Query query = query("{compute: {from: b, columns: {v: ten * four + two}}}");
    Trial trial =
        Trial.run("grace", query, "calculator.setup=5 cycles", "calculator.rate=20 MB/s")
            .checkByEvaluator(query);
    // A product of two digits is one step, and the sum reads two digits or three.
    long wide = IntStream.range(0, 1000).filter(n -> (n % 10) * (n % 4) >= 10).count();
    assertThat(trial.cyclesIn(".filter", "calculating")).isEqualTo(1000 * (2 * 5 + 1 + 2) + wide);
  }

  @Test
  void aSlowFilterMakesTheDisksWait() {
    Query query = query("{select: {from: b, where: unique1 + 1 < unique2 - 900}}");
    Trial slow = Trial.run("grace", query, "disks.count=1", "calculator.setup=1 ms");
    assertThat(slow.checkByEvaluator(query).cycles()).isAtLeast(1000L * 3 * 20_000);
    assertThat(slow.cyclesIn("disk0", "buffer_wait")).isGreaterThan(slow.cycles() / 2);
  }

  @Test
  void aTupleUnitPaysForTheExpressionsOnItsResults() {
    String join =
        "{left_join: {source: b, target: b, on: unique1, where: source.ten > target.two}}";
    Query query = query(join);
    Trial trial = Trial.run("grace", query, "calculator.setup=5 cycles", "calculator.rate=20 MB/s");
    assertThat(trial.checkByEvaluator(join).cyclesIn(".tmu", "calculating"))
        .isEqualTo(1000 * (5 + 2));
  }

  @Test
  void aSortTooLargeForTheSortersAndTheBanksIsCutIntoRanges() {
    Query query = query(SORT.formatted(""));
    for (String ends : List.of("memory", "disk")) {
      Trial trial =
          Trial.run(
                  "grace",
                  query,
                  "processors.sorter.stages=4",
                  "memory.type=ram",
                  "memory.size=16 KiB",
                  "result_ends=" + ends)
              .checkByEvaluator(ends);
      assertThat(trial.count("buckets_split")).isGreaterThan(1);
      assertThat(trial.count("buckets_in_portions")).isAtLeast(1);
    }
  }

  @Test
  void rangesBeyondTheLimitAreNotSorted() {
    String small = "processors.sorter.stages=6";
    Trial all = Trial.run("grace", query(SORT.formatted("")), small);
    Trial top = Trial.run("grace", query(SORT.formatted(", limit: 5")), small);
    assertThat(top.checkByEvaluator("top").count("control.buckets"))
        .isLessThan(all.count("control.buckets") - 10);
  }

  @Test
  void hashTablesCannotSort() {
    Query query = query(SORT.formatted(""));
    assertThat(
            assertThrows(
                BadInputException.class, () -> Trial.run("grace", query, "processors.type=hash")))
        .hasMessageThat()
        .contains("cannot run sort");
  }

  private static Query query(String tree) {
    List<String> settings = List.of("relations.b.rows=1000", "query=null", "query=" + tree);
    return Workload.load("wisconsin-aselb", Setting.parseAll(settings)).query();
  }

  @Test
  void aBitFilterLosesNoPartnerOfAUnionOfJoins() {
    String yaml =
        """
        relations: {r: {generate: wisconsin, rows: 20}}
        sql: >-
          with pairs as (select a.unique1 k from r a join r b on a.unique1 = b.unique2)
          select k from (select k from pairs where k < 5 union all select k from pairs where k > 15)
          where exists (select 1 from r where unique2 = k)
        """;
    Workload workload = Workload.of("test", Yaml.parse(yaml, "test").asMapping(), List.of());
    Trial trial = Trial.run("grace", workload.query(warning -> {}), "disks.bit_filter=true");
    assertThat(trial.rows()).hasSize(9);
  }
}
