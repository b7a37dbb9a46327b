package dbmsim.configs.testing;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.primitives.Bytes;
import dbmsim.core.BadInputException;
import dbmsim.core.plan.Group;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Planner;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Step;
import dbmsim.core.query.Query;
import dbmsim.core.relation.RecordSink;
import dbmsim.core.relation.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Runs plans in the plainest way, so that a failure here is the planner's or a rule's. */
final class PlannerAgainstSqliteTest {
  @Test
  void agreesOnRandomQueries() {
    Set<String> folded = new TreeSet<>();
    for (long seed = 0; seed < 350; seed++) {
      Query query = new RandomQueries(seed).query();
      ImmutableMultiset<List<String>> expected = ImmutableMultiset.copyOf(Sqlite.rows(query));
      for (boolean removeColumns : List.of(false, true)) {
        Step plan = Planner.plan(query, removeColumns);
        assertWithMessage("seed %s", seed).that(plan.schema()).isEqualTo(query.schema());
        assertWithMessage("seed %s, removing columns: %s", seed, removeColumns)
            .that(ImmutableMultiset.copyOf(Sqlite.rows(run(plan, new Random(seed)))))
            .isEqualTo(expected);
        if (plan instanceof Step.Fold fold && !expected.isEmpty()) {
          folded.add(fold.operator());
        }
      }
    }
    assertThat(folded).containsAtLeast("semijoin", "duplicates", "intersect", "aggregate");
  }

  @Test
  void removesTheColumnsThatNothingNeeds() {
    RandomQueries random = new RandomQueries(1);
    Query query =
        new Query.Semijoin(
            random.stored(), random.stored(), ImmutableList.of(0), ImmutableList.of(1));
    assertThat(Planner.plan(query, true).inputs().get(1).schema().names()).containsExactly("j");
    assertThat(Planner.plan(query, false).inputs().get(1)).isInstanceOf(Step.Scan.class);
  }

  @Test
  void refusesDivisorsNestedAbsurdlyDeep() {
    Query pairs = new Query.Stored("pairs", Relation.ofText(List.of("a", "b"), List.of()));
    Query nested = new Query.Project(pairs, ImmutableList.of(0));
    for (int depth = 0; depth < 7; depth++) {
      assertThat(Planner.plan(nested).schema().size()).isEqualTo(1);
      nested = new Query.Divide(pairs, nested, ImmutableList.of(1));
    }
    Query tooDeep = nested;
    assertThat(assertThrows(BadInputException.class, () -> Planner.plan(tooDeep)))
        .hasMessageThat()
        .contains("more than 6 deep");
  }

  private static Relation run(Step step, Random random) {
    if (step instanceof Step.Scan scan) {
      return scan.relation();
    }
    Relation result = new Relation(step.schema());
    if (step instanceof Step.Streaming streaming) {
      run(streaming.from(), random).forEach(streaming.feeding(result::add));
    } else if (step instanceof Step.Join join) {
      Map<String, List<byte[]>> targets = group(join.target(), random);
      group(join.source(), random)
          .forEach((key, sources) -> pair(sources, targets.getOrDefault(key, List.of()), result));
    } else {
      fold((Step.Fold) step, random, result::add);
    }
    return result;
  }

  private static void pair(List<byte[]> sources, List<byte[]> targets, Relation result) {
    for (byte[] source : sources) {
      for (byte[] target : targets) {
        result.add(Bytes.concat(source, target), 0);
      }
    }
  }

  private static void fold(Step.Fold fold, Random random, RecordSink out) {
    Map<String, List<byte[]>> sources = group(fold.source(), random);
    Map<String, List<byte[]>> targets =
        fold.target().map(target -> group(target, random)).orElse(Map.of());
    Set<String> keys = new TreeSet<>(sources.keySet());
    keys.addAll(targets.keySet());
    Rule rule = fold.rule();
    if (keys.isEmpty() && rule.givesRowWhenEmpty()) {
      rule.open().close(out);
    }
    for (String key : keys) {
      boolean mayDrop =
          (rule.needsSource() && !sources.containsKey(key))
              || (rule.needsTarget() && !targets.containsKey(key));
      if (!mayDrop || random.nextBoolean()) {
        Group group = rule.open();
        targets.getOrDefault(key, List.of()).forEach(record -> group.target(record, 0, out));
        sources.getOrDefault(key, List.of()).forEach(record -> group.source(record, 0, out));
        group.close(out);
      }
    }
  }

  /** Each key's records, shuffled, since machines promise no order. */
  private static Map<String, List<byte[]>> group(Step.Operand operand, Random random) {
    Map<String, List<byte[]>> groups = new TreeMap<>();
    Key key = operand.key();
    byte[] text = new byte[key.maxLength()];
    int width = operand.step().schema().width();
    run(operand.step(), random)
        .forEach(
            (bytes, record) -> {
              if (!key.excludes(bytes, record)) {
                String name = new String(text, 0, key.extract(bytes, record, text), UTF_8);
                groups
                    .computeIfAbsent(name, absent -> new ArrayList<>())
                    .add(Arrays.copyOfRange(bytes, record, record + width));
              }
            });
    groups.values().forEach(records -> Collections.shuffle(records, random));
    return groups;
  }
}
