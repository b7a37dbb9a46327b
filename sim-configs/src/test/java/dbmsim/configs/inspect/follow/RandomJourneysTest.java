package dbmsim.configs.inspect.follow;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;

import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.testing.RandomMachines;
import dbmsim.configs.testing.RandomQueries;
import dbmsim.configs.testing.RandomQueries.Operator;
import dbmsim.configs.testing.RandomSqlAlgebra;
import dbmsim.configs.testing.Sqlite;
import dbmsim.configs.testing.Thorough;
import dbmsim.configs.testing.Trial;
import dbmsim.core.model.Counter;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Repertoire;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows a key of the last operator of random queries, on machines that are too small. */
final class RandomJourneysTest {
  private static final List<String> ALGORITHMS =
      List.of("hash", "sort-merge", "nested-loop", "shin");

  /** A query's first operand, with the key's columns there and in the result. */
  private record Keyed(Query operand, List<Integer> key, List<Integer> inResult) {}

  static Stream<String> machines() {
    return Stream.of(
        "grace",
        "converging",
        "cellular",
        "intra-bucket",
        "conventional",
        "himod",
        "himod-host",
        "himod-parallel",
        "shin-storage");
  }

  @ParameterizedTest
  @MethodSource("machines")
  void theResultsSeenAreThoseOfTheRunAndWatchingChangesNothing(String machine) {
    check(machine, 0, 3);
  }

  @Thorough
  @ParameterizedTest
  @MethodSource("machines")
  void theSameForManySeeds(String machine) {
    check(machine, 3, 120);
  }

  private static void check(String machine, int from, int to) {
    int followed = 0;
    for (int seed = from; seed < to; seed++) {
      Random random = new Random(31L * seed + machine.hashCode());
      List<String> settings = settings(machine, random);
      Query query = query(machine, settings, seed);
      Optional<Keyed> keyed = keyed(query).filter(found -> !found.key().isEmpty());
      List<? extends List<String>> rows =
          keyed.isEmpty() ? List.of() : Evaluator.rows(keyed.get().operand());
      if (!rows.isEmpty()) {
        String key = text(rows.get(random.nextInt(rows.size())), keyed.get().key());
        followed += check(machine, settings, query, keyed.get(), key, seed) ? 1 : 0;
      }
    }
    assertWithMessage("queries followed").that(followed).isAtLeast(Math.max(1, (to - from) / 3));
  }

  /** Gives false if the machine cannot run the query. */
  private static boolean check(
      String machine, List<String> settings, Query query, Keyed keyed, String key, int seed) {
    Trial unwatched;
    try {
      unwatched = Trial.run(machine, query, settings);
    } catch (ParameterException tooSmall) {
      return false;
    }
    Followed run = Followed.run(machine, query, settings, key);
    String context =
        "seed %d on %s %s, key '%s'%n%s%n%s"
            .formatted(
                seed,
                machine,
                settings,
                key,
                run.journey().operators(),
                run.journey().steps().stream().map(Object::toString).collect(joining("\n")));
    List<List<String>> result = Sqlite.rows(run.execution().machine().result());
    assertWithMessage("results, %s", context)
        .that(run.last().results())
        .isEqualTo(result.stream().filter(row -> text(row, keyed.inResult()).equals(key)).count());

    assertWithMessage(context).that(run.execution().cycle()).isEqualTo(unwatched.cycles());
    assertWithMessage(context).that(result).isEqualTo(unwatched.rows());
    assertWithMessage(context)
        .that(run.execution().simulation().counters().stream().mapToLong(Counter::value).sum())
        .isEqualTo(unwatched.count(""));
    return true;
  }

  private static Query query(String machine, List<String> settings, int seed) {
    Set<Repertoire> repertoire =
        MachineSpec.load(machine, Setting.parseAll(settings)).design().repertoire();
    RandomQueries queries = new RandomQueries(seed);
    if (seed % 3 == 0) {
      return queries.query(Operator.JOIN, Operator.SELECT);
    } else if (seed % 3 == 1 && repertoire.contains(Repertoire.OUTER_JOINS)) {
      return new RandomSqlAlgebra(seed, repertoire, 30).query();
    }
    boolean counts = !machine.equals("cellular") && !machine.equals("intra-bucket");
    return counts
        ? queries.query()
        : queries.query(
            Operator.SELECT,
            Operator.SEMIJOIN,
            Operator.PROJECT,
            Operator.DISTINCT,
            Operator.UNION,
            Operator.INTERSECT,
            Operator.DIFFERENCE);
  }

  private static List<String> settings(String machine, Random random) {
    List<String> settings = new ArrayList<>();
    if (machine.equals("himod-host")) {
      settings.add("host.algorithm=" + ALGORITHMS.get(random.nextInt(ALGORITHMS.size())));
      settings.add(RandomMachines.hostModel(random));
    } else {
      settings.addAll(RandomMachines.settings(machine, random));
    }
    if (machine.equals("shin-storage") && random.nextInt(4) == 0) {
      settings.addAll(List.of("hafs.bit_filter=false", "result_ends=memory", "host.model=costed"));
    }
    return settings;
  }

  private static Optional<Keyed> keyed(Query query) {
    List<Integer> all = IntStream.range(0, query.schema().size()).boxed().toList();
    if (query instanceof Query.Join join) {
      return Optional.of(new Keyed(join.source(), join.sourceKey(), join.sourceKey()));
    } else if (query instanceof Query.Semijoin semi) {
      return Optional.of(new Keyed(semi.source(), semi.sourceKey(), semi.sourceKey()));
    } else if (query instanceof Query.Project project) {
      return Optional.of(new Keyed(project.from(), project.columns(), all));
    } else if (query instanceof Query.Distinct distinct) {
      return Optional.of(new Keyed(distinct.from(), distinct.key(), distinct.key()));
    } else if (query instanceof Query.Duplicates repeats) {
      return Optional.of(new Keyed(repeats.from(), repeats.key(), repeats.key()));
    } else if (query instanceof Query.SetOperation operation
        && operation.operator() != SetOperator.UNION_ALL) {
      return Optional.of(new Keyed(operation.left(), all, all));
    } else if (query instanceof Query.Aggregate sums) {
      return Optional.of(new Keyed(sums.from(), sums.by(), all.subList(0, sums.by().size())));
    }
    return Optional.empty();
  }

  private static String text(List<String> row, List<Integer> columns) {
    return columns.stream()
        .map(row::get)
        .map(cell -> columns.size() == 1 ? cell : cell.replace("\\", "\\\\").replace(",", "\\,"))
        .collect(joining(","));
  }
}
