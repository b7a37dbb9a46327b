package dbmsim.devices.parts.dbcp.filter;

import com.google.common.primitives.ImmutableIntArray;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Resource;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.plan.Side;
import dbmsim.core.signal.Signal;
import dbmsim.devices.parts.m68k.Memory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The associative memory of a filter processor (Shin, 1996, section 4.2).
 *
 * <p>The paper gives only the idea, and says that a conventional memory must help because staging
 * is slow. Here a word is a bucket whose address is the addresses of all coders together, so one
 * search does what SOFT does by dividing level after level. Only that address is staged, once for
 * each key. The heads of the word's two lists are in ordinary RAM, and the tuples stay in main
 * memory.
 *
 * <p>No word is freed while lists are divided. So a key that finds the memory full always will, and
 * all its tuples go into the hash table, as they would without this memory.
 */
public final class AssociativeMemory {
  /** The lists of one key. */
  public static final class Word {
    private final int[] heads = {Memory.NIL, Memory.NIL};
    private int tuples;

    public int head(Side side) {
      return heads[side.ordinal()];
    }

    /** For the statistics alone. */
    public int tuples() {
      return tuples;
    }
  }

  private final FilterUnit filter;
  private final int capacity;
  private final long searchCycles;
  private final long writeCycles;
  private final List<Word> words = new ArrayList<>();
  private final Resource activity;
  private final State searching;
  private final State writing;
  private final Signal usedSignal;
  private final Counter staged;
  private final Counter overflowed;
  private Map<ImmutableIntArray, Word> byTag = new HashMap<>();
  private boolean enabled;
  private boolean overflow;
  private int responder;

  // What the latest search found.
  private ImmutableIntArray tag = ImmutableIntArray.of();
  private @Nullable Word match;
  private boolean fits;
  private boolean unmatched;
  private boolean counted;

  public AssociativeMemory(Scope scope, AssociativeParameters parameters, FilterUnit filter) {
    this.filter = filter;
    capacity = parameters.words();
    searchCycles = parameters.searchTime().cycles(scope.clock());
    writeCycles = parameters.writeTime().cycles(scope.clock());
    activity = new Resource(scope);
    searching = activity.busy("searching", "compares a key's addresses with all words");
    writing = activity.busy("writing", "stages a key in a free word");
    usedSignal = scope.number("used", capacity, "The words that hold a key.");
    staged = scope.counter("tuples_staged", "tuples", "Tuples filed under a word.");
    overflowed =
        scope.counter(
            "tuples_overflowed", "tuples", "Readings of a tuple whose key found no free word.");
  }

  /** Switched off, it holds nothing and takes no time. */
  public void enable(boolean on) {
    enabled = on;
    clear();
  }

  public void clear() {
    byTag = new HashMap<>();
    words.clear();
    usedSignal.set(0);
    responder = 0;
    match = null;
    overflow = false;
    fits = false;
    unmatched = false;
  }

  /** The cycle in which its search or its writing ends. */
  public long readyAt() {
    return activity.freeAt();
  }

  /** Searches for the coders' addresses. A target needs a word of its own only in a union. */
  public void match() {
    if (!enabled) {
      return;
    }
    activity.occupy(searching, searchCycles);
    tag = filter.addresses();
    match = byTag.get(tag);
    boolean needsWord =
        match == null && (filter.side() == Side.SOURCE || filter.wants(false, true));
    fits = match != null || (needsWord && words.size() < capacity);
    if (needsWord && !fits) {
      overflow = true;
      overflowed.increment();
    }
    unmatched = !fits && !overflow;
    counted = false;
  }

  /** Whether the key has a word, or can have one. */
  public boolean fits() {
    return fits;
  }

  /** Whether this is a target without a partner: every source has a word, and none responded. */
  public boolean isUnmatched() {
    return unmatched;
  }

  /** Makes a tuple whose key {@link #fits} the current side's head, and gives the head before. */
  public int stage(int tuple) {
    Word word = match;
    if (word == null) {
      word = new Word();
      match = word;
      byTag.put(tag, word);
      words.add(word);
      usedSignal.set(words.size());
      activity.occupy(writing, writeCycles);
    }
    if (!counted) {
      counted = true;
      word.tuples++;
      staged.increment();
    }
    responder = 0;
    int before = word.head(filter.side());
    word.heads[filter.side().ordinal()] = tuple;
    return before;
  }

  /** Whether a word has lists that are wanted. */
  public boolean isResponding() {
    while (responder < words.size() && !isWanted(words.get(responder))) {
      responder++;
    }
    return responder < words.size();
  }

  /** Takes the first word that {@linkplain #isResponding responds}. */
  public Word unload() {
    return words.get(responder++);
  }

  private boolean isWanted(Word word) {
    return filter.wants(word.head(Side.SOURCE) != Memory.NIL, word.head(Side.TARGET) != Memory.NIL);
  }
}
