package dbmsim.devices.conventional.methods;

import dbmsim.devices.conventional.computer.Computer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The hash table of nested loop (Bratbergsengen, 1984, section 2). Its entries, which are records
 * or groups, lie in the workspace and are chained into lists by a hash of their keys. There are as
 * many lists as there is room for entries, so a search takes about one comparison.
 */
final class HashLists {
  static final int NONE = -1;

  private final Computer computer;
  private final int width;
  private final byte[] area;
  private final int[] heads;
  private final int[] links;
  private final List<KeyText> keys = new ArrayList<>();

  /** Takes room for {@code capacity} entries, at least one, from the workspace. */
  HashLists(Computer computer, int capacity, int width) {
    this.computer = computer;
    this.width = width;
    area = computer.workspace().take((long) capacity * width);
    heads = new int[capacity];
    links = new int[capacity];
    Arrays.fill(heads, NONE);
    computer.tally().passes().increment();
  }

  /** Where the entries lie, end to end. */
  byte[] area() {
    return area;
  }

  int size() {
    return keys.size();
  }

  boolean isEmpty() {
    return keys.isEmpty();
  }

  boolean isFull() {
    return keys.size() == links.length;
  }

  /** The list of a key. The caller accounts for the hash, which is part of the cost of an entry. */
  int listOf(KeyText key) {
    return Math.floorMod(key.hash(0), heads.length);
  }

  /** Adds an entry, and gives its number. */
  int enter(int list, KeyText key) {
    key.tell("enters it in hash list ", list);
    computer.processor().entered(width);
    int entry = keys.size();
    keys.add(key.copy());
    links[entry] = heads[list];
    heads[list] = entry;
    return entry;
  }

  /** The first entry of a list that has this key, or {@link #NONE}. */
  int first(int list, KeyText key) {
    key.tell("compares it with the entries of hash list ", list);
    return search(heads[list], key);
  }

  int next(int entry, KeyText key) {
    return search(links[entry], key);
  }

  void release() {
    computer.workspace().release(area);
  }

  private int search(int from, KeyText key) {
    int entry = from;
    while (entry != NONE && keys.get(entry).compare(key, computer.processor()) != 0) {
      entry = links[entry];
    }
    return entry;
  }
}
