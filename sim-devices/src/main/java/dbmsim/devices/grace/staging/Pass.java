package dbmsim.devices.grace.staging;

import com.google.common.collect.ImmutableList;
import dbmsim.devices.parts.bank.Room;
import dbmsim.devices.parts.bank.Tuple;
import java.util.function.Predicate;

/**
 * One scan of an operator's files, which stages the buckets from {@code low} up to {@code high}.
 * The first pass tries for all buckets. Whenever the banks fill, it erases the highest and leaves
 * that to a later pass, so no size has to be estimated. It also counts every bucket's tuples, from
 * which the later passes know how many buckets will fit.
 */
public final class Pass extends Intake {
  private final int low;
  private final boolean counting;
  private final Predicate<Bucket> useful;
  private int high;

  private Pass(
      HashedRelation relation, int low, int high, boolean counting, Predicate<Bucket> useful) {
    super(relation, Room.STAGED);
    this.low = low;
    this.high = high;
    this.counting = counting;
    this.useful = useful;
  }

  public static Pass first(HashedRelation relation) {
    return new Pass(relation, 0, relation.buckets().size(), /* counting= */ true, bucket -> true);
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
    return new Pass(relation, low, high, /* counting= */ false, useful);
  }

  /** The buckets in range, which after staging are complete in the banks. */
  public ImmutableList<Bucket> buckets() {
    return relation().buckets().subList(low, high);
  }

  public boolean needsDisks() {
    return counting
        ? !relation().inputs().isEmpty()
        : buckets().stream().anyMatch(bucket -> bucket.pagesOnDisk() > 0 && useful.test(bucket));
  }

  @Override
  void notice(Tuple tuple, int pages) {
    if (counting) {
      relation().buckets().get(tuple.bucket()).countOnDisk(tuple.side(), pages);
    }
  }

  @Override
  boolean wants(int bucket) {
    return low <= bucket && bucket < high && useful.test(relation().buckets().get(bucket));
  }

  @Override
  Remedy whenFull(int row) {
    relation().buckets().get(--high).dropStaged();
    return Remedy.RETRY;
  }

  @Override
  boolean seesTuplesFirst() {
    return counting;
  }
}
