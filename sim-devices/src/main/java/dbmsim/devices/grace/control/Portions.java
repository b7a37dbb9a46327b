package dbmsim.devices.grace.control;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Side;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.grace.staging.Portion;
import dbmsim.devices.parts.bank.Room;
import dbmsim.devices.parts.bank.Tuple;
import java.util.List;

/** Brings a bucket that is larger than the banks through them, a portion of one side at a time. */
final class Portions {
  /** What is done with a portion, before going on to {@code then}. */
  interface Action {
    void take(List<Tuple> portion, Runnable then);
  }

  private final Context context;
  private final HashedRelation relation;
  private final int bucket;
  private final List<Tuple> resident;

  Portions(Context context, HashedRelation relation, int bucket) {
    this.context = context;
    this.relation = relation;
    this.bucket = bucket;
    resident = relation.buckets().get(bucket).take();
  }

  /** Erases the bucket's tuples that were in the banks from the start, and stayed throughout. */
  void erase() {
    resident.forEach(Tuple::erase);
  }

  /** Gives each portion of a side to {@code action}, which must not erase it. */
  void forEach(Side side, Room room, Action action, Runnable then) {
    List<HashedRelation.Input> inputs =
        relation.inputs().stream().filter(input -> input.side() == side).toList();
    action.take(
        resident.stream().filter(tuple -> tuple.side() == side).toList(),
        () -> stage(inputs, 0, room, action, then));
  }

  private void stage(
      List<HashedRelation.Input> inputs, int row, Room room, Action action, Runnable then) {
    if (inputs.isEmpty()) {
      then.run();
      return;
    }
    Portion portion = new Portion(relation, bucket, room);
    context.scan(inputs.get(0), row, portion);
    context.control.afterStaging(
        () -> {
          List<Tuple> tuples = relation.buckets().get(bucket).take();
          checkState(
              portion.rest().isEmpty() || !tuples.isEmpty(), "the banks have no room at all");
          action.take(
              tuples,
              () -> {
                tuples.forEach(Tuple::erase);
                List<HashedRelation.Input> left =
                    portion.rest().isPresent()
                        ? inputs
                        : ImmutableList.copyOf(inputs.subList(1, inputs.size()));
                stage(left, portion.rest().orElse(0), room, action, then);
              });
        });
  }
}
