package dbmsim.devices.grace.staging;

import com.google.common.math.IntMath;
import dbmsim.core.plan.Ordering;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tags the tuples of a sort, in place of a hash, so that the buckets come in the order of their
 * keys. The hashing unit searches a table of up to 31 splitters. Each splitter has a bucket of its
 * own, with an odd number, which needs no sorting; the keys between two have an even one.
 *
 * <p>The control module keeps a few of the keys that go to each bucket. If that comes out too large
 * for a sorter, they give the splitters by which it is cut up.
 */
public final class Ranges {
  private static final int MOST_SPLITTERS = 31;
  private static final int MOST_SAMPLED = 256;

  /** Every so many keys, and every other one of those whenever it is full. */
  private static final class Sample {
    private List<byte[]> keys = new ArrayList<>();
    private long stride = 1;
    private long seen;

    void offer(byte[] key) {
      if (seen++ % stride == 0) {
        keys.add(key);
      }
      if (keys.size() == MOST_SAMPLED) {
        keys =
            new ArrayList<>(
                IntStream.range(0, MOST_SAMPLED / 2).mapToObj(i -> keys.get(2 * i)).toList());
        stride *= 2;
      }
    }
  }

  private final Ordering order;
  private final List<byte[]> splitters;
  private final List<Sample> samples;

  /** One bucket for all. */
  public Ranges(Ordering order) {
    this(order, List.of());
  }

  private Ranges(Ordering order, List<byte[]> splitters) {
    this.order = order;
    this.splitters = splitters;
    samples = Stream.generate(Sample::new).limit(2L * splitters.size() + 1).toList();
  }

  /** Whether all of a bucket's keys are equal. */
  public boolean hasOneKey(int bucket) {
    return bucket % 2 == 1;
  }

  /** The keys that the control module must order to make {@link #within}. */
  public int sampled(int bucket) {
    return samples.get(bucket).keys.size();
  }

  /** Ranges that cut up a bucket. Each has fewer keys than it, so cutting comes to an end. */
  public Ranges within(int bucket) {
    List<byte[]> keys = new ArrayList<>(samples.get(bucket).keys);
    keys.sort(Arrays::compareUnsigned);
    TreeSet<byte[]> chosen = new TreeSet<>(Arrays::compareUnsigned);
    for (int i = 1; i <= MOST_SPLITTERS; i++) {
      chosen.add(keys.get(i * keys.size() / (MOST_SPLITTERS + 1)));
    }
    return new Ranges(order, List.copyOf(chosen));
  }

  int buckets() {
    return samples.size();
  }

  byte[] keyOf(byte[] bytes, int record) {
    return order.key(bytes, record);
  }

  int bucketOf(byte[] key) {
    int found = Collections.binarySearch(splitters, key, Arrays::compareUnsigned);
    int bucket = found >= 0 ? 2 * found + 1 : 2 * (-found - 1);
    samples.get(bucket).offer(key);
    return bucket;
  }

  /** A cycle for each byte of the key: once to make it, and once for each step of the search. */
  long cycles(byte[] key) {
    return (long) key.length * (1 + IntMath.log2(splitters.size() + 1, RoundingMode.CEILING));
  }
}
