package dbmsim.devices.grace.staging;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import dbmsim.core.model.Trail;
import dbmsim.core.model.Witness;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Schema;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.disk.DiskFile;
import dbmsim.devices.parts.hash.HashingUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An operator's operands, hashed into buckets. Each tuple is either in the banks or in one of the
 * files, from which it can be staged.
 */
public final class HashedRelation {
  /** A file, and the steps that the disk's filter does on it. */
  public record Input(DiskFile file, Side side, Way way) {}

  /** The layout and key of one side's records. */
  public record Format(Schema schema, Key key) {}

  private final @Nullable HashingUnit hashing;
  private final @Nullable HashFunction scattering;
  private final Format source;
  private final Format target;
  private final ImmutableList<Bucket> buckets;
  private final List<Input> inputs = new ArrayList<>();
  private final Map<Side, List<DiskFile>> overflow = new EnumMap<>(Side.class);
  private final Map<Input, KnownTags> knownTags = new HashMap<>();
  private final byte[] characters;
  private final Map<Side, Witness.Lookout> lookouts = new EnumMap<>(Side.class);
  private @Nullable Witness witness;
  private @Nullable Ranges ranges;
  private OptionalInt onlyDisk = OptionalInt.empty();
  private long overflowBytes;
  private @Nullable Side filtered;

  /** Makes an empty relation. Without a hashing unit it is one bucket. */
  public HashedRelation(@Nullable HashingUnit hashing, Format source, Format target) {
    this(
        hashing,
        null,
        hashing == null ? 1 : hashing.buckets(),
        !source.key().fields().isEmpty(),
        source,
        target);
  }

  private HashedRelation(
      @Nullable HashingUnit hashing,
      @Nullable HashFunction scattering,
      int count,
      boolean keyed,
      Format source,
      Format target) {
    this.hashing = hashing;
    this.scattering = scattering;
    this.source = source;
    this.target = target;
    buckets = Stream.generate(() -> new Bucket(keyed)).limit(count).collect(toImmutableList());
    characters = new byte[Math.max(source.key().maxLength(), target.key().maxLength())];
  }

  /**
   * Makes an empty relation whose tags come from the tuple manipulation units' program, and from no
   * coder. It takes SipHash (Aumasson and Bernstein, 2012) of the whole key, so keys that collide
   * under one seed are no likelier to under the next.
   */
  public static HashedRelation scattered(long seed, int buckets, Format source, Format target) {
    return new HashedRelation(
        null,
        Hashing.sipHash24(seed, 0),
        buckets,
        !source.key().fields().isEmpty(),
        source,
        target);
  }

  /** Has the run's witness, if it has one, pick out the tuples that it follows. */
  public HashedRelation shownTo(@Nullable Witness runWitness) {
    witness = runWitness;
    for (Side side : Side.values()) {
      lookouts.compute(side, (unused, none) -> lookout(side, List.of()));
    }
    return this;
  }

  Witness.@Nullable Lookout lookout(Side side, List<Step.Streaming> way) {
    return witness == null ? null : witness.lookout(format(side).key(), way);
  }

  /** The trail of a record that has passed its route, if it is followed. */
  @Nullable Trail trailOf(Route.Parcel parcel) {
    Witness.Lookout lookout = witness == null ? null : lookouts.get(parcel.route().side());
    return lookout == null ? null : lookout.find(parcel.bytes(), parcel.record());
  }

  /** Makes an empty relation for a sort, whose tags are ranges of its order. */
  public static HashedRelation ranged(Ranges ranges, Format format) {
    HashedRelation relation =
        new HashedRelation(null, null, ranges.buckets(), ranges.buckets() > 1, format, format);
    relation.ranges = ranges;
    return relation;
  }

  /** Keeps what leaves the banks in one file, and so in order. The number may exceed the disks'. */
  public HashedRelation onOneDisk(int number) {
    onlyDisk = OptionalInt.of(number);
    return this;
  }

  public boolean isScattered() {
    return scattering != null;
  }

  public Format format(Side side) {
    return side == Side.SOURCE ? source : target;
  }

  public ImmutableList<Bucket> buckets() {
    return buckets;
  }

  public ImmutableList<Input> inputs() {
    return ImmutableList.copyOf(inputs);
  }

  public void add(Input input) {
    inputs.add(input);
  }

  /** Has one side's tuples meet the bit filter: sources set its bits, and targets are tested. */
  public void filter(Side side) {
    filtered = side;
  }

  public boolean isFiltered(Side side) {
    return side == filtered;
  }

  /**
   * Null if each row must be tagged anew, since a sample, a bit filter or a witness sees its key.
   */
  @Nullable KnownTags knownTags(Input input) {
    return ranges != null || isFiltered(input.side()) || witness != null
        ? null
        : knownTags.computeIfAbsent(input, unused -> new KnownTags());
  }

  long cyclesToHash(Tuple tuple) {
    if (ranges != null) {
      return ranges.cycles(tuple.key());
    }
    return hashing == null ? 0 : hashing.cycles(tuple.key());
  }

  /** Tags a record, or gives null if its key can match nothing. */
  @Nullable Tuple tag(Route.Parcel parcel) {
    byte[] bytes = parcel.bytes();
    int record = parcel.record();
    Side side = parcel.route().side();
    if (ranges != null) {
      byte[] place = ranges.keyOf(bytes, record);
      return new Tuple(bytes, record, parcel.length(), side, place, ranges.bucketOf(place));
    }
    Key key = format(side).key();
    if (key.excludes(bytes, record)) {
      return null;
    }
    byte[] text = Arrays.copyOf(characters, key.extract(bytes, record, characters));
    return new Tuple(bytes, record, parcel.length(), side, text, bucketOf(text));
  }

  private int bucketOf(byte[] key) {
    if (scattering != null) {
      return Math.floorMod(scattering.hashBytes(key).asInt(), buckets.size());
    }
    return hashing == null ? 0 : hashing.bucket(key);
  }

  /**
   * The work file for a tuple that does not stay in the banks. The disks take a track each in turn.
   */
  DiskFile overflowFile(Tuple tuple, List<DiskModule> disks) {
    List<DiskFile> files = overflow.computeIfAbsent(tuple.side(), side -> new ArrayList<>());
    int trackBytes = disks.get(0).trackBytes();
    int disk = onlyDisk.orElse((int) (overflowBytes / trackBytes)) % disks.size();
    overflowBytes += tuple.length();
    while (files.size() <= disk) {
      DiskFile file =
          new DiskFile(disks.get(files.size()), format(tuple.side()).schema().width(), trackBytes);
      files.add(file);
      inputs.add(new Input(file, tuple.side(), Way.DIRECT));
    }
    return files.get(disk);
  }
}
