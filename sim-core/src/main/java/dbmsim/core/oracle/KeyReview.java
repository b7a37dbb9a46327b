package dbmsim.core.oracle;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import dbmsim.core.query.Query;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.NullMarkers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks over the keys of a matching operator for signs that its answer, though right, is not the
 * one that was meant.
 *
 * <p>Near misses are counted by matching once more, on sorted fingerprints of the keys in their
 * loose form. Keys are kept as strings only to find an example, once there is known to be one.
 */
final class KeyReview {
  private static final int KEYS_SHOWN = 3;

  /** NA is also Namibia and North America, so it is suspect only if it gives one match in this. */
  private static final int FREQUENT = 100;

  /** The rows of one operand, and the columns on which they are matched. */
  record Operand(Query query, Rows rows, List<Integer> key) {
    private boolean hasIntegerKey() {
      return key.stream()
          .allMatch(column -> query.schema().column(column).type() == ColumnType.INT);
    }
  }

  private final Findings findings;
  private final Query operator;
  private final Operand source;
  private final Operand target;

  /** A join gives a row for each pair that matches; the others ask only if a source row has one. */
  private final boolean countsPairs;

  private final boolean nullsMatch;

  KeyReview(Findings findings, Query operator, Operand source, Operand target) {
    this.findings = findings;
    this.operator = operator;
    this.source = source;
    this.target = target;
    countsPairs = operator instanceof Query.Join;
    nullsMatch = !countsPairs && !(operator instanceof Query.Semijoin);
  }

  /** Reports on an operator that found so many {@code matches}. */
  void report(long matches) {
    boolean explained = false;
    if (!source.hasIntegerKey() || !target.hasIntegerKey()) {
      Multiset<List<String>> sourceMarkers = LinkedHashMultiset.create();
      Multiset<List<String>> targetMarkers = LinkedHashMultiset.create();
      long loose = countMatches(loosen(source, sourceMarkers), loosen(target, targetMarkers));
      explained = reportNearMiss(matches, loose);
      if (!nullsMatch) {
        reportMarker(sourceMarkers, targetMarkers, matches);
      }
    }
    if (matches == 0 && !explained && source.rows.size() > 0 && target.rows.size() > 0) {
      findings.matchedNothing(operator, firstKeys(source), firstKeys(target));
    }
  }

  /** Gives whether there was a near miss to report. */
  boolean reportNearMiss(long matches, long looseMatches) {
    Optional<NearMiss> miss = looseMatches > matches ? example() : Optional.empty();
    miss.ifPresent(pair -> findings.nearlyMatched(operator, pair, matches, looseMatches - matches));
    return miss.isPresent();
  }

  private void reportMarker(
      Multiset<List<String>> sources, Multiset<List<String>> targets, long matches) {
    for (List<String> key : sources.elementSet()) {
      int partners = countsPairs ? targets.count(key) : Math.min(1, targets.count(key));
      long rows = (long) sources.count(key) * partners;
      boolean frequent = rows > 1 && rows * FREQUENT >= matches;
      if (frequent || (rows > 0 && !key.contains("NA"))) {
        findings.matchedMarker(operator, key, rows);
        return;
      }
    }
  }

  /** The sorted fingerprints of the loose keys. Keys that hold a marker go to {@code markers}. */
  private long[] loosen(Operand operand, Multiset<List<String>> markers) {
    long[] fingerprints = new long[operand.rows.size()];
    int size = 0;
    RowText text = new RowText();
    for (int row = 0; row < fingerprints.length; row++) {
      boolean hasNull = false;
      boolean hasMarker = false;
      for (int column : operand.key) {
        String cell = operand.rows.cell(row, column);
        hasNull |= cell.isEmpty();
        hasMarker |= NullMarkers.contains(cell);
        text.add(NearMiss.loosen(cell));
      }
      fingerprints[size] = text.takeFingerprint();
      if (nullsMatch || !hasNull) {
        size++;
        if (hasMarker) {
          markers.add(operand.rows.cells(row, operand.key));
        }
      }
    }
    Arrays.sort(fingerprints, 0, size);
    return Arrays.copyOf(fingerprints, size);
  }

  private long countMatches(long[] sources, long[] targets) {
    long matches = 0;
    int from = 0;
    int to = 0;
    for (long key : sources) {
      while (from < targets.length && targets[from] < key) {
        from++;
      }
      while (to < targets.length && targets[to] <= key) {
        to++;
      }
      matches += countsPairs ? to - from : Math.min(1, to - from);
    }
    return matches;
  }

  private Optional<NearMiss> example() {
    ListMultimap<List<String>, List<String>> alike = ArrayListMultimap.create(16, 1);
    keys(target).distinct().forEach(key -> alike.put(NearMiss.loosen(key), key));
    // A key with no exact partner makes the plainest example.
    return example(alike, false).or(() -> example(alike, true));
  }

  private Optional<NearMiss> example(
      ListMultimap<List<String>, List<String>> alike, boolean hasPartner) {
    return keys(source)
        .filter(key -> alike.get(NearMiss.loosen(key)).contains(key) == hasPartner)
        .flatMap(
            key ->
                alike.get(NearMiss.loosen(key)).stream()
                    .filter(other -> !other.equals(key))
                    .map(other -> NearMiss.between(key, other)))
        .findFirst();
  }

  private List<List<String>> firstKeys(Operand operand) {
    return keys(operand).distinct().limit(KEYS_SHOWN).toList();
  }

  private Stream<List<String>> keys(Operand operand) {
    return IntStream.range(0, operand.rows.size())
        .<List<String>>mapToObj(row -> operand.rows.cells(row, operand.key))
        .filter(key -> nullsMatch || !key.contains(""));
  }
}
