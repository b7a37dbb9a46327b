package dbmsim.devices.grace.manipulation;

import dbmsim.core.plan.Step;
import dbmsim.core.query.JoinKind;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * What the programs for left joins, semijoins and antijoins share. Sources are held with a mark
 * each. A target meets them one by one and marks those that it matches. When no target is left,
 * each source is settled by its mark. Every meeting and every settling is one call of {@link
 * #resume}.
 */
abstract class Marking implements Manipulation {
  private final Step.Join join;
  private final Route results;
  private final byte[] absent;
  private final byte[] pair;

  /** Each does one piece of work, or says that it has none left. */
  private final ArrayDeque<Predicate<Route.Sender>> agenda = new ArrayDeque<>();

  Marking(Step.Join join, Route results) {
    this.join = join;
    this.results = results;
    absent = join.absentTarget();
    pair = new byte[join.source().step().schema().width() + absent.length];
  }

  @Override
  public final boolean resume(Route.Sender out) {
    while (!agenda.isEmpty() && !agenda.element().test(out)) {
      agenda.remove();
    }
    return !agenda.isEmpty();
  }

  /** Has a target meet some sources. Where one match settles a source, marked ones are skipped. */
  final void meet(List<Tuple> sources, BitSet marks, Tuple target) {
    int[] next = {0};
    agenda.add(
        out -> {
          int at = join.kind().givesPairs() ? next[0] : marks.nextClearBit(next[0]);
          next[0] = at + 1;
          if (at < sources.size() && matches(sources.get(at), target, out)) {
            marks.set(at);
          }
          return at < sources.size();
        });
  }

  final void settle(List<Tuple> sources, BitSet marks) {
    int[] next = {0};
    agenda.add(
        out -> {
          int at = next[0]++;
          if (at < sources.size()) {
            settle(sources.get(at), marks.get(at), out);
          }
          return at < sources.size();
        });
  }

  /** Takes the time of moving one tuple. */
  final void pause() {
    boolean[] due = {true};
    agenda.add(
        out -> {
          boolean first = due[0];
          due[0] = false;
          return first;
        });
  }

  private boolean matches(Tuple source, Tuple target, Route.Sender out) {
    if (!source.hasKeyOf(target)) {
      return false;
    }
    source.copyTo(pair, 0);
    target.copyTo(pair, source.length());
    if (join.residual().isPresent() && !join.residual().get().passes(pair, 0, out.meter())) {
      return false;
    }
    if (join.kind().givesPairs()) {
      source.merge(out.name(), target);
      results.send(pair, 0, out);
    }
    return true;
  }

  private void settle(Tuple source, boolean matched, Route.Sender out) {
    if (join.kind() == JoinKind.LEFT) {
      if (!matched) {
        source.copyTo(pair, 0);
        System.arraycopy(absent, 0, pair, source.length(), absent.length);
        source.give(out.name(), pair, 0);
        results.send(pair, 0, out);
      }
    } else if (matched == (join.kind() == JoinKind.SEMI)) {
      source.give(out.name(), source.array(), source.start());
      results.send(source, out);
    } else {
      source.drop(out.name(), matched ? "a target matches it" : "no target matches it");
    }
  }
}
