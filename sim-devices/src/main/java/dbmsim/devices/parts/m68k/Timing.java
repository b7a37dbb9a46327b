package dbmsim.devices.parts.m68k;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An entry of the timing tables (MC68030 User's Manual, section 11), in clocks.
 *
 * @param head the clocks at the start that can pass while the bus is still busy
 * @param tail the clocks at the end in which only the bus is busy
 * @param cacheCase the time when the instruction is in the cache
 * @param noCacheCase the time when it must be fetched
 * @param addsNextHead whether the head runs on into that of the operation
 */
record Timing(int head, int tail, int cacheCase, int noCacheCase, boolean addsNextHead) {
  private static final Map<String, Timing> PARSED = new ConcurrentHashMap<>();

  /** Reads "head/tail/cache case/no-cache case", with a + after a head that runs on. */
  static Timing of(String entry) {
    return PARSED.computeIfAbsent(entry, Timing::parse);
  }

  /** An entry with no tail, whose two cases are alike. */
  static Timing of(int head, int clocks) {
    return new Timing(head, 0, clocks, clocks, false);
  }

  /** This part, which uses no bus cycle, and the next as one. */
  Timing then(Timing next) {
    return new Timing(
        addsNextHead ? head + next.head : head,
        next.tail,
        cacheCase + next.cacheCase,
        noCacheCase + next.noCacheCase,
        addsNextHead && next.addsNextHead);
  }

  /** What is left when one of its bus cycles is timed by the bus itself. */
  Timing lessBusCycle() {
    return new Timing(
        head, tail, cacheCase - Bus.MEMORY_CLOCKS, noCacheCase - Bus.MEMORY_CLOCKS, addsNextHead);
  }

  private static Timing parse(String entry) {
    List<String> fields = Splitter.on('/').splitToList(entry.replace("+", ""));
    return new Timing(
        Integer.parseInt(fields.get(0)),
        Integer.parseInt(fields.get(1)),
        Integer.parseInt(fields.get(2)),
        Integer.parseInt(fields.get(3)),
        entry.contains("+"));
  }
}
