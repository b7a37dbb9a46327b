package dbmsim.core.oracle;

import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableIntArray;
import dbmsim.core.query.JoinKind;
import dbmsim.core.query.Query;
import java.util.List;
import java.util.stream.IntStream;

/** Evaluates a join that is more than an inner one on equal keys, a source row at a time. */
final class Pairs {
  private final Query.Join join;
  private final Rows source;
  private final Rows target;
  private final ListMultimap<List<String>, Integer> targetRows;

  Pairs(Query.Join join, Rows source, Rows target) {
    this.join = join;
    this.source = source;
    this.target = target;
    targetRows = Evaluator.group(target, join.targetKey());
  }

  Rows evaluate(Findings findings) {
    if (!join.kind().givesPairs()) {
      boolean wanted = join.kind() == JoinKind.SEMI;
      return Evaluator.keep(source, row -> matches(row).findAny().isPresent() == wanted);
    }
    long size = 0;
    long most = 0;
    List<String> commonest = List.of();
    for (int row = 0; row < source.size(); row++) {
      long count = join.where().isEmpty() ? candidates(row).size() : matches(row).count();
      size += count == 0 && join.kind() == JoinKind.LEFT ? 1 : count;
      if (count > most) {
        most = count;
        commonest = source.cells(row, join.sourceKey());
      }
    }
    if (most > 0) {
      findings.joining(join, size, commonest);
    }
    ImmutableIntArray.Builder left = ImmutableIntArray.builder(Math.toIntExact(size));
    ImmutableIntArray.Builder right = ImmutableIntArray.builder(Math.toIntExact(size));
    for (int row = 0; row < source.size(); row++) {
      int[] partners = matches(row).toArray();
      if (partners.length == 0 && join.kind() == JoinKind.LEFT) {
        partners = new int[] {target.size()};
      }
      for (int partner : partners) {
        left.add(row);
        right.add(partner);
      }
    }
    return new Rows.Beside(
        new Rows.Picked(source, left.build()),
        new Rows.Picked(new Rows.WithNullRow(target), right.build()));
  }

  private List<Integer> candidates(int row) {
    List<String> key = source.cells(row, join.sourceKey());
    return key.contains("") && !join.nullsMatch() ? List.of() : targetRows.get(key);
  }

  private IntStream matches(int row) {
    IntStream candidates = candidates(row).stream().mapToInt(Integer::intValue);
    if (join.where().isEmpty()) {
      return candidates;
    }
    Rows one = new Rows.Picked(source, ImmutableIntArray.of(row));
    return candidates.filter(
        other -> {
          Rows pair = new Rows.Beside(one, new Rows.Picked(target, ImmutableIntArray.of(other)));
          return Truth.of(join.where().get(), pair, 0) == Truth.TRUE;
        });
  }
}
