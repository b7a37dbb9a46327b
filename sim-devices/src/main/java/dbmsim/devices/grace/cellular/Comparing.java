package dbmsim.devices.grace.cellular;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dbmsim.core.BadInputException;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.devices.grace.control.Task;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One bucket's exhaustive matching: which tuples are broadcast, which stay in their cells, and what
 * a cell does when two keys are equal.
 *
 * <p>A join broadcasts its sources and gives a result for each match. Any other operator only marks
 * the cell's tuple, as having a partner among the targets or as a duplicate of a tuple that is kept
 * instead, and a last round reads out what the marks allow. A duplicate is not broadcast.
 */
final class Comparing {
  final Task task;
  final int number;
  private final @Nullable Rule rule;

  /** Whether both operands are treated as one, as in a union. */
  private final boolean merged;

  private final List<List<Tuple>> residents = new ArrayList<>();
  private final ArrayDeque<Tuple> unsent = new ArrayDeque<>();
  private final IdentityHashMap<Tuple, Integer> addresses = new IdentityHashMap<>();
  private final IdentityHashMap<Tuple, Tuple> partners = new IdentityHashMap<>();
  private final Set<Tuple> duplicates = Sets.newIdentityHashSet();
  private boolean ended;

  Comparing(Task task, int number, int cells) {
    this.task = task;
    this.number = number;
    rule = task.operator().rule().orElse(null);
    merged = rule instanceof Rule.One one && one.presence() == Rule.Presence.EITHER;
    for (int cell = 0; cell < cells; cell++) {
      residents.add(new ArrayList<>());
    }
    List<Tuple> bankByBank = new ArrayList<>(task.tuples());
    bankByBank.sort(Comparator.comparingInt(Tuple::module));
    boolean removesDuplicates = rule instanceof Rule.One || rule instanceof Rule.Least;
    Side staying = rule == null ? Side.TARGET : Side.SOURCE;
    for (Tuple tuple : bankByBank) {
      boolean stays = !isRelayed() && (merged || tuple.side() == staying);
      if (stays) {
        residents.get(tuple.module()).add(tuple);
      }
      if (stays && removesDuplicates) {
        addresses.put(tuple, addresses.size());
      }
      if (!stays || removesDuplicates) {
        unsent.add(tuple);
      }
    }
  }

  /** Refuses the operators that need more than marks: they count or add up a key's tuples. */
  static void requireRunnable(Step step, String machine) {
    if (step instanceof Step.Fold fold
        && (fold.rule() instanceof Rule.Aggregate || fold.rule() instanceof Rule.Repeated)) {
      throw new BadInputException(
          "query: "
              + machine
              + " cannot run "
              + fold.operator()
              + ", because its cells mark tuples and cannot count them; grace and converging can");
    }
    step.inputs().forEach(input -> requireRunnable(input, machine));
  }

  /** Whether nothing is compared, and the tuples only go through the task's program in one cell. */
  boolean isRelayed() {
    return !task.sorted();
  }

  /** Whether the last round has been planned. */
  boolean hasEnded() {
    return ended;
  }

  /** The tuples to broadcast in the next round. None means that the round reads out. */
  List<Tuple> nextComparands(int most) {
    List<Tuple> comparands = new ArrayList<>();
    while (comparands.size() < most && !unsent.isEmpty()) {
      Tuple tuple = unsent.remove();
      if (!duplicates.contains(tuple)) {
        comparands.add(tuple);
      }
    }
    ended = (rule == null || isRelayed()) ? unsent.isEmpty() : comparands.isEmpty();
    return comparands;
  }

  /** A cell's sub-bucket, without the duplicates found so far. */
  List<Tuple> subBucket(int cell) {
    List<Tuple> tuples = residents.get(cell);
    return duplicates.isEmpty()
        ? tuples
        : tuples.stream().filter(tuple -> !duplicates.contains(tuple)).toList();
  }

  /** Acts on equal keys. For a join, {@code out} gets the comparand. */
  void match(Tuple comparand, Tuple own, Queue<Tuple> out) {
    if (rule == null) {
      out.add(comparand);
    } else if (comparand.side() == Side.TARGET && !merged) {
      partners.put(own, comparand);
    } else if (!duplicates.contains(own) && precedes(comparand, own)) {
      duplicates.add(own);
    }
  }

  /** Gives {@code out} a tuple that can make a result, after its partner if it has one. */
  void readOut(Tuple own, Queue<Tuple> out) {
    Tuple partner = partners.get(own);
    if (rule != null && !duplicates.contains(own) && (partner != null || !rule.needsTarget())) {
      if (partner != null) {
        out.add(partner);
      }
      out.add(own);
    }
  }

  /** Of two tuples with one key, whether {@code a} is kept: the lesser, or else the earlier. */
  private boolean precedes(Tuple a, Tuple b) {
    int order =
        rule instanceof Rule.Least least
            ? least.compare(a.array(), a.start(), b.array(), b.start())
            : 0;
    return order == 0
        ? requireNonNull(addresses.get(a)) < requireNonNull(addresses.get(b))
        : order < 0;
  }
}
