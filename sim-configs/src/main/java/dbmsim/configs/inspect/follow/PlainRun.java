package dbmsim.configs.inspect.follow;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Bytes;
import dbmsim.core.plan.Group;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Step;
import dbmsim.core.query.JoinKind;
import dbmsim.core.relation.RecordSink;
import dbmsim.core.relation.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Works out the records of a plan's steps without a machine. It tells which keys a later operator
 * gets from an earlier one, and what their tuples look like, but nothing of their way.
 */
final class PlainRun {
  private final IdentityHashMap<Step, Relation> known = new IdentityHashMap<>();

  Relation of(Step step) {
    Relation rows = step instanceof Step.Scan scan ? scan.relation() : known.get(step);
    if (rows == null) {
      rows = new Relation(step.schema());
      run(step, rows::add);
      known.put(step, rows);
    }
    return rows;
  }

  private void feed(Step step, RecordSink out) {
    if (step instanceof Step.Streaming streaming) {
      feed(streaming.from(), streaming.feeding(out));
    } else {
      of(step).forEach(out);
    }
  }

  private void run(Step step, RecordSink out) {
    if (step instanceof Step.Join join) {
      join(join, out);
    } else if (step instanceof Step.Fold fold) {
      fold(fold, out);
    } else if (step instanceof Step.Sort sort) {
      sort(sort, out);
    } else if (step instanceof Step.Concat) {
      step.inputs().forEach(input -> feed(input, out));
    } else {
      feed(step, out);
    }
  }

  private void join(Step.Join join, RecordSink out) {
    ListMultimap<String, byte[]> targets = MultimapBuilder.hashKeys().arrayListValues().build();
    byKey(join.target(), targets::put);
    JoinKind kind = join.kind();
    byKey(
        join.source(),
        (key, source) -> {
          List<byte[]> pairs =
              targets.get(key).stream()
                  .map(target -> Bytes.concat(source, target))
                  .filter(pair -> join.residual().map(test -> test.passes(pair, 0)).orElse(true))
                  .toList();
          if (kind.givesPairs()) {
            pairs.forEach(pair -> out.accept(pair, 0));
          }
          if (pairs.isEmpty() ? kind.keepsUnmatched() : kind == JoinKind.SEMI) {
            out.accept(kind.givesPairs() ? Bytes.concat(source, join.absentTarget()) : source, 0);
          }
        });
  }

  private void fold(Step.Fold fold, RecordSink out) {
    Map<String, Group> groups = new LinkedHashMap<>();
    if (fold.rule().givesRowWhenEmpty()) {
      groups.put("", fold.rule().open());
    }
    if (fold.target().isPresent()) {
      byKey(
          fold.target().get(),
          (key, record) ->
              groups.computeIfAbsent(key, fresh -> fold.rule().open()).target(record, 0, out));
    }
    byKey(
        fold.source(),
        (key, record) ->
            groups.computeIfAbsent(key, fresh -> fold.rule().open()).source(record, 0, out));
    groups.values().forEach(group -> group.close(out));
  }

  private void sort(Step.Sort sort, RecordSink out) {
    int width = sort.schema().width();
    List<byte[]> records = new ArrayList<>();
    feed(sort.from(), (bytes, at) -> records.add(Arrays.copyOfRange(bytes, at, at + width)));
    records.stream()
        .sorted((a, b) -> sort.order().compare(a, 0, b, 0))
        .skip(sort.slice().offset())
        .limit(sort.slice().limit())
        .forEach(record -> out.accept(record, 0));
  }

  private void byKey(Step.Operand operand, KeyedSink out) {
    Key key = operand.key();
    int width = operand.step().schema().width();
    feed(
        operand.step(),
        (bytes, at) -> {
          if (!key.excludes(bytes, at)) {
            out.accept(KeyTexts.of(key, bytes, at), Arrays.copyOfRange(bytes, at, at + width));
          }
        });
  }

  private interface KeyedSink {
    void accept(String key, byte[] record);
  }
}
