package dbmsim.devices.parts.dbcp;

import dbmsim.devices.parts.dbcp.filter.FilterUnit;
import dbmsim.devices.parts.dbcp.microcode.Control;
import dbmsim.devices.parts.dbcp.microcode.Flag;
import dbmsim.devices.parts.dbcp.microcode.Nanoword;
import dbmsim.devices.parts.dbcp.microcode.Nanoword.Access;
import dbmsim.devices.parts.dbcp.microcode.Register;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.watch.Place;
import dbmsim.devices.parts.watch.Places;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells the trails of followed tuples what a coprocessor does with them. It sees the control lines,
 * so it serves any microprogram. A tuple that was filed is dropped when the filter goes past its
 * bucket, or leaves its level, without having taken the bucket's list.
 */
final class FilterWatch {
  /** In place of a bucket, for a tuple under a word of the associative memory. */
  private static final int WORD = Integer.MAX_VALUE;

  private record Bucket(int level, int number) {}

  private final String name;
  private final FilterUnit filter;
  private final DataPath dataPath;
  private final Memory memory;
  private final Places places;
  private final Map<Bucket, Set<Place>> filed = new LinkedHashMap<>();

  /** The levels whose HAC counts through the buckets. Before that it holds a hash address. */
  private final Set<Integer> searching = new HashSet<>();

  private FilterWatch(
      String name, FilterUnit filter, DataPath dataPath, Memory memory, Places places) {
    this.name = name;
    this.filter = filter;
    this.dataPath = dataPath;
    this.memory = memory;
    this.places = places;
  }

  /** Null unless the run has a witness. */
  static @Nullable FilterWatch of(
      String name, FilterUnit filter, DataPath dataPath, Memory memory) {
    Places places = memory.places();
    return places == null ? null : new FilterWatch(name, filter, dataPath, memory, places);
  }

  /** A microinstruction is about to act. Its {@code flag} has been found true or not. */
  void executing(Nanoword nano, Flag flag, boolean holds) {
    for (Place place : places.ofTuple(dataPath.get(Register.TUPLE))) {
      if (nano.access() == Access.EXTRACT && place.isOpposite(filter.side())) {
        places.remove(place);
      } else {
        inHand(place, nano, holds ? flag : Flag.ALWAYS);
      }
    }
    int level = filter.sp();
    boolean readsHead =
        nano.place() == Nanoword.Place.SOURCE_HEAD || nano.place() == Nanoword.Place.TARGET_HEAD;
    if (nano.raises(Control.SEND)) {
      send(dataPath.get(Register.SOURCE));
      send(dataPath.get(Register.TARGET));
    } else if (nano.access() == Access.READ && readsHead && filter.isWanted()) {
      filed.remove(new Bucket(level, filter.bucket()));
    }
    if (nano.raises(Control.CLEAR) || nano.raises(Control.POP)) {
      searching.remove(level);
      drop(bucket -> bucket.level() >= level);
    } else if (nano.raises(Control.REWIND)) {
      searching.add(level);
      drop(new Bucket(level, WORD)::equals);
    }
  }

  /** The HAC may have moved on. */
  void stepped() {
    if (!filed.isEmpty() && searching.contains(filter.sp())) {
      drop(bucket -> bucket.level() == filter.sp() && bucket.number() < filter.bucket());
    }
  }

  /** A job that only splits leaves its buckets to the host. */
  void ending(@Nullable Job job) {
    drop(bucket -> job != null && !job.splits());
    filed.clear();
    searching.clear();
  }

  private void inHand(Place place, Nanoword nano, Flag raised) {
    places.group(place);
    if (raised == Flag.NULL_KEY) {
      place.trail().exclude(name);
    } else if (nano.access() == Access.EXTRACT && filter.sp() == 0) {
      place.trail().tell(name, "reads its key");
    } else if (raised == Flag.SIEVED) {
      place.trail().drop(name, "it is sieved out, since no source has its hash addresses");
    } else if (nano.access() == Access.WRITE && nano.place() == Nanoword.Place.HEAD) {
      int bucket = filter.hashAddress();
      file(place, bucket);
      place.trail().tell(name, "hashes it to bucket " + bucket + " of level " + filter.sp());
    } else if (nano.raises(Control.STAGE) && dataPath.test(Flag.FITS) && file(place, WORD)) {
      place.trail().tell(name, "files it in the associative memory, at level " + filter.sp());
    }
  }

  private boolean file(Place place, int bucket) {
    return filed
        .computeIfAbsent(new Bucket(filter.sp(), bucket), unused -> new LinkedHashSet<>())
        .add(place);
  }

  /** Walks a list that goes to the host. A faulty microprogram may have made it endless. */
  private void send(int head) {
    Set<Integer> seen = new HashSet<>();
    for (int tuple = head;
        tuple % Memory.WORD == 0 && memory.answers(tuple) && seen.add(tuple);
        tuple = memory.read(tuple)) {
      for (Place place : places.ofTuple(tuple)) {
        filed.values().forEach(bucket -> bucket.remove(place));
        place.trail().tell(name, "sends its group on, from level " + filter.sp());
      }
    }
  }

  private void drop(Predicate<Bucket> passed) {
    for (Bucket bucket : List.copyOf(filed.keySet())) {
      if (passed.test(bucket)) {
        String which = bucket.number() == WORD ? "its word" : "bucket " + bucket.number();
        for (Place place : filed.getOrDefault(bucket, Set.of())) {
          place.trail().drop(name, which + " of level " + bucket.level() + " is unpaired");
        }
        filed.remove(bucket);
      }
    }
  }
}
