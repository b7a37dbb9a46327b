package dbmsim.cli;

import static dbmsim.cli.Invocation.dbmsim;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads the table of {@code trace show}. */
final class TraceTable {
  private TraceTable() {}

  /** Each signal's changes, as {@code trace show} prints them. */
  static Map<String, NavigableMap<Long, String>> of(Path run, String globs, String cycles) {
    Map<String, NavigableMap<Long, String>> changes = new HashMap<>();
    Splitter cells = Splitter.on(' ').omitEmptyStrings().limit(3);
    dbmsim("trace", "show", run, "--cycles", cycles, "--signals", globs)
        .expect(0)
        .out()
        .lines()
        .skip(1)
        .map(cells::splitToList)
        .forEach(
            row ->
                changes
                    .computeIfAbsent(row.get(1), name -> new TreeMap<>())
                    .put(Long.parseLong(row.get(0)), row.get(2)));
    return changes;
  }
}
