package dbmsim.configs.machines;

import dbmsim.configs.testing.RandomMachines;
import dbmsim.configs.testing.RandomQueries;
import dbmsim.configs.testing.Trial;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The same random query trees on every machine, each time configured at random, against SQLite. */
class EveryMachineTest {
  /** -Dseeds=5000 makes a long search of it. */
  private static final long SEEDS = Long.getLong("seeds", 80);

  private record Subject(
      String machine,
      Function<Random, List<String>> settings,
      RandomQueries.Operator... operators) {
    @Override
    public String toString() {
      return machine;
    }
  }

  static Stream<Subject> subjects() {
    RandomQueries.Operator[] all = RandomQueries.Operator.values();
    RandomQueries.Operator[] marking =
        EnumSet.complementOf(
                EnumSet.of(
                    RandomQueries.Operator.AGGREGATE,
                    RandomQueries.Operator.DIVIDE,
                    RandomQueries.Operator.DUPLICATES))
            .toArray(RandomQueries.Operator[]::new);
    return Stream.of(
        new Subject("himod", RandomMachines::himod, all),
        new Subject("himod-quad", random -> List.of(), all),
        new Subject("himod-software", random -> List.of(), all),
        new Subject("himod-parallel", RandomMachines::himodVariant, all),
        new Subject("shin-storage", RandomMachines::shinStorage, all),
        new Subject("grace", RandomMachines::grace, all),
        new Subject("converging", RandomMachines::converging, all),
        new Subject("intra-bucket", RandomMachines::cells, marking),
        new Subject("cellular", RandomMachines::cells, marking),
        new Subject("conventional", RandomMachines::conventional, all));
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void agreesWithSqlite(Subject subject) {
    for (long seed = 1000; seed < 1000 + SEEDS; seed++) {
      Trial.run(
              subject.machine(),
              new RandomQueries(seed).query(subject.operators()),
              subject.settings().apply(new Random(seed * 7919)))
          .check(seed);
    }
  }
}
