package dbmsim.core.kernel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Why something happens in its cycle and no sooner: a path that has a {@link Reason} for every
 * cycle from 0 up to that one.
 *
 * <p>A path is its last stretch and a link to the path before, so paths share their past, and one
 * that leads nowhere is garbage. A long chain is replaced by its sums, which bounds the memory.
 */
public final class Cause {
  /** Stands for every cause while nobody records them. Nothing is ever added to it. */
  public static final Cause NONE = new Cause(null, null, null, Kernel.NEVER);

  /** Long enough that copying the sums costs little beside making the links. */
  static final int MOST_LINKS = 2048;

  private final @Nullable Kernel kernel;
  private final @Nullable Reason reason;
  private final long end;

  /** A path has either this or its sums. */
  private @Nullable Cause before;

  private @Nullable Ledger sums;
  private int links;

  private Cause(
      @Nullable Kernel kernel, @Nullable Cause before, @Nullable Reason reason, long end) {
    this.kernel = kernel;
    this.before = before;
    this.reason = reason;
    this.end = end;
    links = before == null ? 0 : before.links + 1;
  }

  /** The path of no cycles. */
  static Cause origin(Kernel kernel, Ledger empty) {
    Cause origin = new Cause(kernel, null, null, 0);
    origin.sums = empty;
    return origin;
  }

  /** The cycle that it explains. */
  public long end() {
    return end;
  }

  /** This path, and then {@code next} for whatever cycles it leaves before {@code until}. */
  public Cause then(Reason next, long until) {
    return until <= end ? this : extend(next, until);
  }

  /** The one that ends later, since what needs both has waited for that. A tie goes to this. */
  public Cause orLater(Cause other) {
    return other.end > end && other != NONE ? other : this;
  }

  /** The part of it before {@code cycle}, which must not lie in the past. */
  Cause upTo(long cycle) {
    Cause last = this;
    while (last.before != null && last.before.end >= cycle) {
      last = last.before;
    }
    return last.end <= cycle || last.before == null
        ? last
        : new Cause(kernel, last.before, last.reason, cycle);
  }

  /** Replaces the links by their sums, and gives those. They must not be changed. */
  Ledger sum() {
    ArrayDeque<Cause> stretches = new ArrayDeque<>();
    Cause summed = this;
    for (; summed.before != null; summed = summed.before) {
      stretches.push(summed);
    }
    Ledger all = requireNonNull(summed.sums).copy();
    stretches.forEach(stretch -> all.add(requireNonNull(stretch.reason), stretch.end));
    sums = all;
    before = null;
    links = 0;
    return all;
  }

  private Cause extend(Reason next, long until) {
    if (links >= MOST_LINKS) {
      shorten();
    }
    return new Cause(kernel, next == reason && before != null ? before : this, next, until);
  }

  /** Sums only the past, since a path that is booked ahead may yet be cut short. */
  private void shorten() {
    long now = requireNonNull(kernel).now();
    Cause past = this;
    while (past.end > now) {
      past = requireNonNull(past.before);
    }
    past.sum();
    links = 0;
  }
}
