package dbmsim.devices.grace.manipulation;

import dbmsim.core.plan.Step;
import dbmsim.core.query.JoinKind;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;

/**
 * What the programs for left joins, semijoins and antijoins share. Sources are held with a mark
 * each. A target meets them one by one and marks those that it matches. When no target is left,
 * each source is settled by its mark. Every meeting and every settling is one call of {@link
 * #resume}.
 */
abstract class Marking implements Manipulation {
  /** Work that is done a piece at a time. */
  private interface Job {
    /** Does one piece, or gives false if none is left. */
    boolean step(Route.Sender out);
  }

  private final class Meeting implements Job {
    private final List<Tuple> sources;
    private final BitSet marks;
    private final Tuple target;
    private int next;

    Meeting(List<Tuple> sources, BitSet marks, Tuple target) {
      this.sources = sources;
      this.marks = marks;
      this.target = target;
    }

    @Override
    public boolean step(Route.Sender out) {
      int at = join.kind().givesPairs() ? next : marks.nextClearBit(next);
      next = at + 1;
      if (at < sources.size() && matches(sources.get(at), target, out)) {
        marks.set(at);
      }
      return at < sources.size();
    }
  }

  private final class Settling implements Job {
    private final List<Tuple> sources;
    private final BitSet marks;
    private int next;

    Settling(List<Tuple> sources, BitSet marks) {
      this.sources = sources;
      this.marks = marks;
    }

    @Override
    public boolean step(Route.Sender out) {
      if (next == sources.size()) {
        return false;
      }
      settle(sources.get(next), marks.get(next), out);
      next++;
      return true;
    }
  }

  private static final class Pause implements Job {
    private int steps;

    @Override
    public boolean step(Route.Sender out) {
      return steps++ == 0;
    }
  }

  private final Step.Join join;
  private final Route results;
  private final byte[] absent;
  private final byte[] pair;

  private final ArrayDeque<Job> agenda = new ArrayDeque<>();

  Marking(Step.Join join, Route results) {
    this.join = join;
    this.results = results;
    absent = join.absentTarget();
    pair = new byte[join.source().step().schema().width() + absent.length];
  }

  @Override
  public final boolean resume(Route.Sender out) {
    while (!agenda.isEmpty() && !agenda.element().step(out)) {
      agenda.remove();
    }
    return !agenda.isEmpty();
  }

  /** Has a target meet some sources. Where one match settles a source, marked ones are skipped. */
  final void meet(List<Tuple> sources, BitSet marks, Tuple target) {
    agenda.add(new Meeting(sources, marks, target));
  }

  final void settle(List<Tuple> sources, BitSet marks) {
    agenda.add(new Settling(sources, marks));
  }

  /** Takes the time of moving one tuple. */
  final void pause() {
    agenda.add(new Pause());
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
