package dbmsim.configs.testing;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.query.AggregateFunction;
import dbmsim.core.query.Computation;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.relation.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;

/** Builds one operator of a random query over operands that are given. */
final class RandomOperators {
  private final Random random;
  private int computations;

  RandomOperators(Random random) {
    this.random = random;
  }

  Query.Join join(Query source, Query target) {
    Schema.Builder schema = Schema.builder();
    source.schema().columns().forEach(column -> schema.add("s." + column.name(), column));
    target.schema().columns().forEach(column -> schema.add("t." + column.name(), column));
    int fields = fields(source, target);
    return new Query.Join(source, target, key(source, fields), key(target, fields), schema.build());
  }

  Query semijoin(Query source, Query target) {
    int fields = fields(source, target);
    return new Query.Semijoin(source, target, key(source, fields), key(target, fields));
  }

  /** Operands of unlike size are projected, and so are some others, to have rows in common. */
  Query setOperation(SetOperator operator, Query left, Query right, boolean mayProject) {
    if (mayProject && (left.schema().size() != right.schema().size() || random.nextBoolean())) {
      int fields = fields(left, right);
      return new Query.SetOperation(
          operator,
          new Query.Project(left, key(left, fields)),
          new Query.Project(right, key(right, fields)));
    }
    return new Query.SetOperation(operator, left, right);
  }

  Query aggregate(Query from) {
    Schema schema = from.schema();
    ImmutableList.Builder<Computation> compute = ImmutableList.builder();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int column = random.nextInt(schema.size());
      AggregateFunction function = AggregateFunction.values()[random.nextInt(5)];
      boolean adds = function == AggregateFunction.SUM || function == AggregateFunction.AVG;
      String name = "v" + computations++;
      compute.add(
          random.nextInt(8) == 0 || (adds && !schema.column(column).type().isNumeric())
              ? new Computation(name, AggregateFunction.COUNT, OptionalInt.empty())
              : new Computation(name, function, OptionalInt.of(column)));
    }
    ImmutableList<Integer> by = random.nextInt(4) == 0 ? ImmutableList.of() : key(from);
    return new Query.Aggregate(from, by, compute.build());
  }

  /** Up to three columns of any kind, in any order. */
  ImmutableList<Integer> columns(Query query) {
    return shuffled(query).stream().limit(1 + random.nextInt(3)).collect(toImmutableList());
  }

  ImmutableList<Integer> key(Query query) {
    return key(query, fields(query, query));
  }

  /** Different columns, those that hold keys first. */
  ImmutableList<Integer> key(Query query, int fields) {
    List<String> names = query.schema().names();
    return shuffled(query).stream()
        .sorted(Comparator.comparing(column -> !names.get(column).matches(".*[kj]")))
        .limit(fields)
        .collect(toImmutableList());
  }

  private int fields(Query a, Query b) {
    return random.nextInt(4) == 0 && a.schema().size() > 1 && b.schema().size() > 1 ? 2 : 1;
  }

  private List<Integer> shuffled(Query query) {
    List<Integer> columns =
        new ArrayList<>(IntStream.range(0, query.schema().size()).boxed().toList());
    Collections.shuffle(columns, random);
    return columns;
  }
}
