package dbmsim.core.plan;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dbmsim.core.query.JoinKind;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.Schema;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds the steps for each kind of join, from operands that are planned already. */
final class Joins {
  private Joins() {}

  static Planned plan(Query.Join join, Planned source, Planned target) {
    JoinKind kind = join.kind();
    // A source with a NULL key must come through, so the targets that it could match go first.
    boolean nullsMatch = join.nullsMatch() || kind.keepsUnmatched();
    Planned targets =
        nullsMatch && !join.nullsMatch() ? withoutNulls(target, join.targetKey()) : target;
    Step.Operand left =
        new Step.Operand(source.step(), new Key(source.fields(join.sourceKey()), nullsMatch));
    Step.Operand right =
        new Step.Operand(targets.step(), new Key(targets.fields(join.targetKey()), nullsMatch));
    if (!kind.givesPairs() && join.where().isEmpty()) {
      return kind == JoinKind.SEMI
          ? source.then(Folds.matching(kind.operator(), left, right, false))
          : unmatched(source, left, right);
    }

    int split = join.source().schema().size();
    ImmutableList<Integer> columns =
        Stream.concat(source.columns().stream(), target.columns().stream().map(i -> i + split))
            .collect(toImmutableList());
    Schema pair = RecordMap.of(Lists.transform(columns, join.pair()::column)).schema();
    Optional<Criterion> residual =
        join.where().map(where -> RecordTests.compile(where, i -> pair.column(columns.indexOf(i))));
    if (kind == JoinKind.INNER) {
      Step all = new Step.Join(left, right, pair);
      return new Planned(
          residual.<Step>map(test -> new Step.Filter(all, test)).orElse(all), columns);
    }
    return kind == JoinKind.LEFT
        ? new Planned(new Step.Join(left, right, pair, kind, residual), columns)
        : source.then(new Step.Join(left, right, source.schema(), kind, residual));
  }

  /** Flags each source that has a target, and keeps the others. */
  private static Planned unmatched(Planned source, Step.Operand left, Step.Operand right) {
    Step flagged = Folds.matching(JoinKind.ANTI.operator(), left, right, true);
    List<Column> fields = flagged.schema().columns();
    int flag = fields.size() - 1;
    Criterion unflagged =
        new Criterion.CompareNumber(
            fields.get(flag),
            new Criterion.Outcomes(false, true, false),
            BigDecimal.ZERO,
            Spelling.PLAIN);
    return source.then(
        new Step.Reshape(
            new Step.Filter(flagged, unflagged), RecordMap.of(fields.subList(0, flag))));
  }

  private static Planned withoutNulls(Planned from, List<Integer> key) {
    return from.fields(key).stream()
        .<Criterion>map(field -> new Criterion.IsNull(field, true))
        .reduce(Criterion.Both::new)
        .map(test -> from.then(new Step.Filter(from.step(), test)))
        .orElse(from);
  }
}
