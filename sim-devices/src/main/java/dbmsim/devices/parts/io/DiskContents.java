package dbmsim.devices.parts.io;

import dbmsim.core.relation.Relation;
import dbmsim.devices.parts.m68k.Memory;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The words on a disk, by position. Those never written are zero. Only pages that have been written
 * take real memory: a stored relation's words are cut out of it when read.
 */
final class DiskContents {
  private static final int PAGE_WORDS = 1024;

  /** So many words of a relation's records, from byte {@code from}. */
  private record Extent(Relation relation, long from, long words) {}

  private final NavigableMap<Long, Extent> stored = new TreeMap<>();
  private final Map<Long, int[]> pages = new HashMap<>();

  /** Call it before anything is written. */
  void store(long position, Relation relation, long from, long bytes) {
    stored.put(position, new Extent(relation, from, bytes / Memory.WORD));
  }

  int[] read(long position, int count) {
    int[] words = readStored(position, count);
    for (int done = 0, run; done < count; done += run) {
      int at = (int) ((position + done) % PAGE_WORDS);
      run = Math.min(count - done, PAGE_WORDS - at);
      int[] page = pages.get((position + done) / PAGE_WORDS);
      if (page != null) {
        System.arraycopy(page, at, words, done, run);
      }
    }
    return words;
  }

  void write(long position, int[] words) {
    for (int done = 0, run; done < words.length; done += run) {
      int at = (int) ((position + done) % PAGE_WORDS);
      run = Math.min(words.length - done, PAGE_WORDS - at);
      int[] page =
          pages.computeIfAbsent(
              (position + done) / PAGE_WORDS, n -> readStored(n * PAGE_WORDS, PAGE_WORDS));
      System.arraycopy(words, done, page, at, run);
    }
  }

  private int[] readStored(long position, int count) {
    int[] words = new int[count];
    for (Map.Entry<Long, Extent> entry : stored.headMap(position + count).entrySet()) {
      Extent extent = entry.getValue();
      long start = Math.max(position, entry.getKey());
      long run = Math.min(position + count, entry.getKey() + extent.words()) - start;
      if (run > 0) {
        long from = extent.from() + (start - entry.getKey()) * Memory.WORD;
        ByteBuffer.wrap(extent.relation().stretch(from, (int) run * Memory.WORD))
            .asIntBuffer()
            .get(words, (int) (start - position), (int) run);
      }
    }
    return words;
  }
}
