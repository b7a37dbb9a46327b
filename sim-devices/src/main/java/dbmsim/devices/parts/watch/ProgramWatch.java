package dbmsim.devices.parts.watch;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Sees one processor's data accesses, those that hit its cache included, and tells the trails of
 * the followed tuples that they touch. What an access is for comes from the processor's state, and
 * so from the section that holds the code. It knows no function of the program.
 *
 * <p>A tuple has been copied when its last word is read, and the very next access writes that word
 * at the end of the same bytes. It has been laid out anew when, soon after it was read, a write
 * completes the bytes that the plan's next step makes of it.
 */
public final class ProgramWatch {
  /** What the watch may ask of its processor. */
  public interface Processor {
    String name();

    String state();

    /** The function that it is in, or the empty text if its program has none. */
    String function();

    /** How far an address lies above the stack pointer, or -1 if it is not on the stack. */
    long onStack(int address);
  }

  static final String MERGING = "merging";

  private static final String SELECTING = "selecting";
  private static final String HASHING = "hashing";
  private static final ImmutableMap<String, String> READINGS =
      ImmutableMap.of(
          SELECTING,
          "tests it against the selection",
          HASHING,
          "reads its key, to hash or compare it",
          "filtering",
          "hashes its key, to divide its list",
          "partitioning",
          "hashes its key, to choose its partition",
          "sorting",
          "compares its key, to sort or scan its list",
          "screening",
          "compares its key");
  private static final ImmutableSet<String> GROUPING =
      ImmutableSet.of(HASHING, "filtering", "partitioning", "sorting", "screening");

  /** A bucket's head is written within so many writes of reading the tuple's key. */
  private static final int WRITES_TO_FILE = 4;

  private final Processor processor;
  private final Places places;
  private final Words memory;
  private final Births births;
  private final Results results;
  private final Map<Integer, String> counts = new HashMap<>();

  /** The places of the followed record that was read last, and the writes since. */
  private List<Place> inHand = List.of();

  private int writes;
  private long lastRead = -1;
  private String state = "";

  /**
   * Starts to watch a processor.
   *
   * @param compiled whether its program is machine code, which keeps pointers on a stack
   */
  public ProgramWatch(Processor processor, Places places, Words memory, boolean compiled) {
    this.processor = processor;
    this.places = places;
    this.memory = memory;
    births = new Births(places, memory);
    results = new Results(processor, places, memory, compiled);
  }

  public Places places() {
    return places;
  }

  /** Says that the program counts, at an address, the tuples that it drops for a reason. */
  public void countsDrops(int address, String reason) {
    counts.put(address, reason);
  }

  /** Tells of what a device does for the tuple whose key the processor has just given it. */
  public void tellInHand(String deed) {
    noteState();
    inHand.forEach(place -> place.trail.tell(processor.name(), deed));
  }

  /** The processor reads from the long word that holds an address. */
  public void read(int address) {
    int aligned = address & -Places.WORD;
    lastRead = Integer.toUnsignedLong(aligned);
    if (!memory.answers(aligned)) {
      return;
    }
    noteState();
    int word = memory.read(aligned);
    boolean onStack = processor.onStack(aligned) >= 0;
    if (!onStack) {
      births.linked(state, word);
      List<Place> covering = places.covering(lastRead);
      if (!covering.isEmpty()) {
        inHand = covering;
        writes = 0;
        covering.forEach(this::readRecord);
      }
    }
    if (state.equals(MERGING)) {
      results.read(aligned, word);
    } else if (GROUPING.contains(state)) {
      places.ofTuple(aligned).forEach(places::group);
    }
  }

  /** The processor has written to the long word that holds an address, which is now this. */
  public void wrote(int address, int word) {
    int aligned = address & -Places.WORD;
    long at = Integer.toUnsignedLong(aligned);
    noteState();
    births.linked(state, word);
    if (processor.onStack(aligned) < 0) {
      places.forget(at, at + Places.WORD);
      writes++;
      for (Place place : inHand) {
        follow(place, at, word);
      }
      births.written(state, at, word);
    }
    if (state.equals(MERGING)) {
      results.wrote(aligned, word);
    } else if (GROUPING.contains(state)) {
      places.ofTuple(word).forEach(places::group);
    }
    lastRead = -1;
  }

  /** Each call for hashing is for a tuple of its own, which may be one that is not followed. */
  private void noteState() {
    if (!state.equals(processor.state())) {
      state = processor.state();
      inHand = state.equals(HASHING) ? List.of() : inHand;
    }
  }

  private void readRecord(Place place) {
    if (state.equals(SELECTING) || (places.isAtWork(place) && READINGS.containsKey(state))) {
      place.grouped |= GROUPING.contains(state);
      tell(place, READINGS.getOrDefault(state, ""));
    } else if (places.isAtWork(place) && state.equals(MERGING)) {
      results.readRecord(place);
    } else if (places.isAtWork(place) && state.equals("scanning")) {
      tell(place, "takes it from its block, through any selection");
    }
  }

  /** Works out whether a write is to do with the tuple in hand. */
  private void follow(Place place, long at, int word) {
    long after = at + Places.WORD;
    String reason = counts.get((int) at);
    long reshaped = place.isReady() ? -1 : findReshaped(place, at, word);
    if (reason != null) {
      place.trail.drop(processor.name(), reason);
    } else if (reshaped >= 0) {
      places.add(place.reshapedTo(reshaped));
      tell(place, "lays it out anew");
    } else if (lastRead == place.end() - Places.WORD
        && Arrays.equals(
            place.bytes, memory.bytes(after - place.bytes.length, place.bytes.length))) {
      Place copy = place.copiedTo(after - place.bytes.length);
      places.add(copy);
      if (!state.equals(MERGING)) {
        tell(place, "copies it to " + hex(copy.address));
      } else if (place.isReady() && places.isAtWork(place)) {
        results.copied(copy);
      }
    } else if (isFiled(place, word)) {
      writes = WRITES_TO_FILE;
      tell(place, "links it into the bucket at " + hex(at));
    }
  }

  /** Where the tuple's next layout lies, if this word is part of it, or else -1. */
  private long findReshaped(Place place, long at, int word) {
    byte[] record = place.reshaped();
    // A conversion may clear its field and then write single bytes.
    for (int offset = 0;
        offset < record.length && writes <= 2 * record.length + WRITES_TO_FILE;
        offset += Places.WORD) {
      if (ByteBuffer.wrap(record).getInt(offset) == word
          && Arrays.equals(record, memory.bytes(at - offset, record.length))) {
        return at - offset;
      }
    }
    return -1;
  }

  private boolean isFiled(Place place, int word) {
    return Integer.toUnsignedLong(word) + Places.WORD == place.address
        && writes <= WRITES_TO_FILE
        && (state.equals(HASHING) || state.equals("filtering"))
        && places.isAtWork(place);
  }

  /** What an earlier operator is still making may yet turn out to be no tuple of its result. */
  private void tell(Place place, String deed) {
    String told = processor.name() + deed;
    if (!told.equals(place.lastDeed)
        && (!places.isMaking(place.supply) || state.equals(SELECTING))) {
      place.lastDeed = told;
      String function = processor.function();
      place.trail.tell(processor.name(), function.isEmpty() ? deed : deed + " [" + function + "]");
    }
  }

  private static String hex(long address) {
    return "0x" + Long.toHexString(address);
  }
}
