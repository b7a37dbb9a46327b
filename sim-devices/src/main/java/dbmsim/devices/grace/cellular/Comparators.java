package dbmsim.devices.grace.cellular;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;

/** A cell's comparand registers, each with a comparator. All see a passing tuple at once. */
final class Comparators {
  private static final int SIEVE = 1 << 12;

  private final Counter comparisons;

  /** Says, by the low bits of a digest, whether any comparand can have that digest. */
  private final boolean[] sieve = new boolean[SIEVE];

  private Tuple[] comparands = new Tuple[0];
  private int[] digests = new int[0];

  Comparators(Scope scope) {
    comparisons = scope.counter("comparisons", "pairs", "Pairs of keys compared.");
  }

  /**
   * A hash of the key, by which the simulator rules out most unequal keys without reading their
   * bytes. It is no part of the machine: every pair is counted and timed all the same.
   */
  static int digest(Tuple tuple) {
    return Integer.reverse(Arrays.hashCode(tuple.key()) * 0x9E3779B9);
  }

  void load(List<Tuple> tuples) {
    for (int digest : digests) {
      sieve[digest & (SIEVE - 1)] = false;
    }
    comparands = tuples.toArray(new Tuple[0]);
    digests = new int[comparands.length];
    for (int n = 0; n < digests.length; n++) {
      digests[n] = digest(comparands[n]);
      sieve[digests[n] & (SIEVE - 1)] = true;
    }
  }

  /** Passes tuples from {@code from} on until one makes results. Gives the index after the last. */
  int passUntilFound(
      Tuple[] own, int[] ownDigests, int from, Comparing bucket, ArrayDeque<Tuple> out) {

    boolean readsOut = digests.length == 0;
    int next = from;
    while (next < own.length) {
      int digest = ownDigests[next++];
      if ((readsOut || sieve[digest & (SIEVE - 1)]) && finds(own[next - 1], digest, bucket, out)) {
        break;
      }
    }
    comparisons.add((long) (next - from) * digests.length);
    return next;
  }

  /**
   * Passes a tuple by. If it makes results, {@code out} gets what the tuple unit needs for them.
   */
  void pass(Tuple own, Comparing bucket, ArrayDeque<Tuple> out) {
    comparisons.add(digests.length);
    finds(own, digest(own), bucket, out);
  }

  private boolean finds(Tuple own, int digest, Comparing bucket, ArrayDeque<Tuple> out) {
    for (int n = 0; n < digests.length; n++) {
      if (digests[n] == digest && comparands[n].hasKeyOf(own)) {
        bucket.match(comparands[n], own, out);
      }
    }
    if (digests.length == 0) {
      bucket.readOut(own, out);
    } else if (!out.isEmpty()) {
      out.add(own);
    }
    return !out.isEmpty();
  }
}
