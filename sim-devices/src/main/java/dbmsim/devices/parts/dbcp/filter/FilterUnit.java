package dbmsim.devices.parts.dbcp.filter;

import com.google.common.primitives.ImmutableIntArray;
import dbmsim.core.model.Scope;
import dbmsim.core.plan.Side;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.devices.parts.hash.HashCoder;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The stack of coders, SATs and HACs, with the stack pointer and the condition code (Shin and
 * Meltzer, HIMOD, Figures 6 and 9). It only obeys control lines; the algorithm is in the
 * microprogram.
 *
 * <p>With the bit-array filter of CAFS (Babb, 1979), a source tuple also marks the SATs above the
 * current level, and a target tuple is sieved out unless it finds all its bits set.
 */
public final class FilterUnit {
  /**
   * Which SAT bits make a bucket wanted. The join of Shin and Meltzer, HIMOD, section II.D, needs
   * only the first.
   */
  public enum Keep {
    BOTH,
    SOURCE,
    EITHER
  }

  private final int levels;
  private final int buckets;
  private final boolean bitArrayFilter;
  private final CoderBank coders;
  private final @Nullable LowerBitArrays lower;
  private final Sat[] sats;
  private final Hac[] hacs;
  private final Signal spSignal;
  private final Signal sideSignal;
  private final Signal identicalSignal;
  private int sp;
  private Side side = Side.SOURCE;
  private Keep keep = Keep.BOTH;
  private boolean identical;

  /**
   * {@code hashCoders} has a function for each coder, or if they are dynamic for each level too.
   */
  public FilterUnit(
      Scope scope, List<HashCoder> hashCoders, int levels, int buckets, boolean bitArrayFilter) {
    this.levels = levels;
    this.buckets = buckets;
    this.bitArrayFilter = bitArrayFilter;
    spSignal = scope.number("sp", levels - 1L, "The stack pointer: the current level, from 0.");
    sideSignal =
        scope.signal(
            "side", 1, Notation.named(List.of("source", "target")), "Which list is being divided.");
    coders = new CoderBank(scope, hashCoders, levels, buckets);
    lower =
        bitArrayFilter && coders.isDynamic()
            ? new LowerBitArrays(scope, coders, levels, buckets)
            : null;
    sats =
        IntStream.range(0, levels)
            .mapToObj(n -> new Sat(scope.child("sat" + n), buckets))
            .toArray(Sat[]::new);
    hacs =
        IntStream.range(0, levels)
            .mapToObj(n -> new Hac(scope.child("hac" + n), buckets))
            .toArray(Hac[]::new);
    identicalSignal =
        scope.flag(
            "identical",
            "The condition code: each HAC from the current level up has seen one address.");
  }

  /** Makes a line stuck. Its place must exist. */
  public void stick(Fault fault) {
    switch (fault.at()) {
      case CODER -> coders.stick(fault);
      case SAT_SOURCE, SAT_TARGET -> sats[fault.level()].stick(fault);
      case HAC -> hacs[fault.level()].stick(fault);
    }
  }

  public int levels() {
    return levels;
  }

  public int buckets() {
    return buckets;
  }

  public int sp() {
    return sp;
  }

  public Side side() {
    return side;
  }

  /** The cycle from which the coders' addresses are valid. */
  public long readyAt() {
    return coders.readyAt();
  }

  /** The current level's hash address. */
  public int hashAddress() {
    return coders.address(sp);
  }

  /** The bucket that the current HAC points to. */
  public int bucket() {
    return hacs[sp].address();
  }

  /** The bucket that the lowest HAC points to. */
  public int bottomBucket() {
    return hacs[0].address();
  }

  /** Whether the current SAT shows tuples in a bucket. Past the last bucket there are none. */
  public boolean isOccupied(Side which, int bucket) {
    return bucket < buckets && sats[sp].isMarked(which, bucket);
  }

  public boolean isWanted() {
    int bucket = bucket();
    return bucket < buckets && (wantedAround(bucket) >>> bucket & 1) != 0;
  }

  /** The steps that the current HAC must take to a wanted bucket, or else past the last one. */
  public int stepsToWanted() {
    int from = bucket();
    for (int bucket = from; bucket < buckets; bucket = (bucket | (Long.SIZE - 1)) + 1) {
      long wanted = wantedAround(bucket) >>> bucket;
      if (wanted != 0) {
        return bucket + Long.numberOfTrailingZeros(wanted) - from;
      }
    }
    return buckets - from;
  }

  /** Whether lists that are not in a bucket are wanted, given which of them have tuples. */
  boolean wants(boolean sources, boolean targets) {
    return sources ? targets || keep != Keep.BOTH : targets && keep == Keep.EITHER;
  }

  /** The addresses of all coders. */
  ImmutableIntArray addresses() {
    return coders.addresses();
  }

  public boolean isPaired() {
    return isOccupied(Side.SOURCE, bucket()) && isOccupied(Side.TARGET, bucket());
  }

  public boolean isExhausted() {
    return hacs[sp].isExhausted();
  }

  public boolean isIdentical() {
    return identical;
  }

  public boolean isSieved() {
    if (bitArrayFilter && side == Side.TARGET && keep != Keep.EITHER) {
      for (int level = sp; level < levels; level++) {
        if (!sats[level].isMarked(Side.SOURCE, coders.address(level))) {
          return true;
        }
      }
      return lower != null && lower.sieve(sp);
    }
    return false;
  }

  /** Loads 16 characters, which may continue the key before. */
  public void hash(byte[] characters, boolean chained) {
    coders.load(characters, chained, sp);
  }

  public void mark() {
    int end = bitArrayFilter && side == Side.SOURCE ? levels : sp + 1;
    for (int level = sp; level < end; level++) {
      sats[level].mark(side, coders.address(level));
    }
    if (lower != null && side == Side.SOURCE) {
      lower.mark(sp);
    }
  }

  public void compare() {
    for (int level = sp; level < levels; level++) {
      hacs[level].compare(coders.address(level));
    }
    updateConditionCode();
  }

  public void clear() {
    for (int level = sp; level < levels; level++) {
      sats[level].clear();
      hacs[level].arm();
    }
    if (lower != null) {
      lower.clear();
    }
    updateConditionCode();
  }

  public void rewind() {
    hacs[sp].rewind();
  }

  public void seek() {
    if (!isWanted()) {
      step();
    }
  }

  public void step() {
    step(1);
  }

  /** Takes several steps at once. */
  public void step(int steps) {
    hacs[sp].add(steps);
  }

  /** Moves the stack pointer, which must stay within the stack. */
  public void setSp(int level) {
    sp = level;
    spSignal.set(level);
    updateConditionCode();
  }

  public void keep(Keep buckets) {
    keep = buckets;
  }

  public void setSide(Side which) {
    side = which;
    sideSignal.set(which.ordinal());
  }

  /** A bit for each wanted one of the 64 buckets that share a word of the SAT with this. */
  private long wantedAround(int bucket) {
    long sources = sats[sp].word(Side.SOURCE, bucket / Long.SIZE);
    long targets = sats[sp].word(Side.TARGET, bucket / Long.SIZE);
    return keep == Keep.BOTH
        ? sources & targets
        : keep == Keep.SOURCE ? sources : sources | targets;
  }

  /**
   * The chain of AND gates from the top HAC down, tapped by the multiplexer at the stack pointer.
   */
  private void updateConditionCode() {
    identical = true;
    for (int level = levels - 1; level >= sp; level--) {
      identical &= hacs[level].isSame();
    }
    identicalSignal.set(identical);
  }
}
