package dbmsim.configs.input.sql;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Yaml;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The machines are judged by these plans, so a right but wasteful one is a fault too. */
class PlanShapeTest {
  private static final String TABLES =
      """
      relations:
        big: {generate: wisconsin, rows: 2000}
        mid: {generate: wisconsin, rows: 200}
        small: {generate: wisconsin, rows: 20}
      """;

  private static String tree(String sql) {
    Node.Mapping workload = Yaml.parse(TABLES, "test").asMapping().with("sql", sql);
    Node plan = Workload.of("test", workload, List.of()).plan().orElseThrow();
    return Yaml.writeInline(plan.asMapping().require("query"));
  }

  @Test
  void scansAreSelectedAndTrimmedAndTheSmallerSideIsTheSource() {
    assertThat(tree("select b.two from mid m, big b where m.unique1 = b.unique2 and b.unique1 = 7"))
        .contains(
            "{join: {source: {compute: {from: {select: {from: big, where: unique1 = 7}},"
                + " columns: {two: two, unique2: unique2}}},"
                + " target: {compute: {from: mid, columns: {unique1: unique1}}},"
                + " on: {unique2: unique1}}}");
  }

  @Test
  void tablesThatShareNoKeyAreNotJoinedFirst() {
    assertThat(
            tree(
                "select count(*) from small s, mid m, big b"
                    + " where s.unique1 = b.unique1 and m.unique1 = b.unique2"))
        .doesNotContain("cross_join");
  }

  @Test
  void anOrGivesUpItsCommonKeyAndWhatItSaysOfEachSide() {
    String tree =
        tree(
            "select count(*) from mid m, big b"
                + " where m.unique1 = b.unique2 and m.ten = 1 and b.four = 2"
                + " or m.unique1 = b.unique2 and m.ten = 3 and b.four = 0");
    assertThat(tree).containsMatch("on: \\{unique\\d: unique\\d}");
    assertThat(tree).contains("{from: mid, where: \"ten in (1, 3)\"}");
  }

  @Test
  void existenceNeedsNoAggregateAndReadsEachTableOnce() {
    String tree =
        tree(
            "select m.two from mid m where m.unique1 not in (select unique2 from small) and exists"
                + " (select * from big b where b.unique1 = m.unique1 and b.ten <> m.ten)");
    assertThat(tree).containsMatch("semijoin.*antijoin.*where: ten_2 <> ten");
    assertThat(tree).doesNotContainMatch("aggregate|mid.*mid|big.*big|small.*small");
  }
}
