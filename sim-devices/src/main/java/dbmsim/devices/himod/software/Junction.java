package dbmsim.devices.himod.software;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Criterion;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A chain of ANDs or of ORs, as a flat list. A long IN list is too deep a tree for a stack. */
record Junction(boolean either, ImmutableList<Criterion> members) {
  /** A criterion that is neither an AND nor an OR is the only member of its junction. */
  static Junction of(Criterion criterion) {
    boolean either = criterion instanceof Criterion.Either;
    ImmutableList.Builder<Criterion> members = ImmutableList.builder();
    Deque<Criterion> pending = new ArrayDeque<>(List.of(criterion));
    while (!pending.isEmpty()) {
      Criterion next = pending.pop();
      if (either && next instanceof Criterion.Either or) {
        pending.push(or.right());
        pending.push(or.left());
      } else if (!either && next instanceof Criterion.Both and) {
        pending.push(and.right());
        pending.push(and.left());
      } else {
        members.add(next);
      }
    }
    return new Junction(either, members.build());
  }

  /** The members that compare fields with constants. They are the cheaper, so they go first. */
  Junction plain() {
    return keeping(false);
  }

  /** The members that need a formula. */
  Junction calculated() {
    return keeping(true);
  }

  private Junction keeping(boolean calculated) {
    return new Junction(
        either,
        members.stream()
            .filter(member -> calculates(member) == calculated)
            .collect(ImmutableList.toImmutableList()));
  }

  private static boolean calculates(Criterion criterion) {
    ImmutableList<Criterion> members = of(criterion).members;
    return members.size() == 1
        ? criterion instanceof Criterion.Calculated
        : members.stream().anyMatch(Junction::calculates);
  }
}
