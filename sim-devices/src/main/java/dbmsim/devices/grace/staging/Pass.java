package dbmsim.devices.grace.staging;

import com.google.common.collect.ImmutableList;
import dbmsim.devices.parts.bubble.Room;
import dbmsim.devices.parts.bubble.Tuple;
import java.util.function.Predicate;

/**
 * Stages a range of buckets from disk. When the banks fill, the highest bucket is dropped and left
 * to a later pass, so no estimate has to be right. The first pass also counts every bucket.
 */
public final class Pass implements Intake {
  private final HashedRelation relation;
  private final int low;
  private final boolean counting;
  private final Predicate<Bucket> useful;
  private int high;

  private Pass(
      HashedRelation relation, int low, int high, boolean counting, Predicate<Bucket> useful) {
    this.relation = relation;
    this.low = low;
    this.high = high;
    this.counting = counting;
    this.useful = useful;
  }

  public static Pass first(HashedRelation relation) {
    return new Pass(relation, 0, relation.buckets().size(), true, bucket -> true);
  }

  /** A later pass: as many useful buckets from {@code low} on as fit, which may be none. */
  public static Pass from(
      int low, HashedRelation relation, long freePages, Predicate<Bucket> useful) {
    int high = low;
    for (long left = freePages; high < relation.buckets().size(); high++) {
      Bucket bucket = relation.buckets().get(high);
      left -= useful.test(bucket) ? bucket.pagesOnDisk() : 0;
      if (left < 0) {
        break;
      }
    }
    return new Pass(relation, low, high, false, useful);
  }

  /** The buckets in range, which after staging are complete in the banks. */
  public ImmutableList<Bucket> buckets() {
    return relation.buckets().subList(low, high);
  }

  public boolean needsDisks() {
    return counting
        ? !relation.inputs().isEmpty()
        : buckets().stream().anyMatch(bucket -> bucket.pagesOnDisk() > 0 && useful.test(bucket));
  }

  @Override
  public HashedRelation relation() {
    return relation;
  }

  @Override
  public Room room() {
    return Room.STAGED;
  }

  @Override
  public void notice(Tuple tuple, int pages) {
    if (counting) {
      relation.buckets().get(tuple.bucket()).countOnDisk(tuple.side(), pages);
    }
  }

  @Override
  public boolean wants(Tuple tuple) {
    return low <= tuple.bucket()
        && tuple.bucket() < high
        && useful.test(relation.buckets().get(tuple.bucket()));
  }

  @Override
  public Remedy whenFull(int row) {
    relation.buckets().get(--high).dropStaged();
    return Remedy.RETRY;
  }
}
