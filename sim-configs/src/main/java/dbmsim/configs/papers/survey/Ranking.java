package dbmsim.configs.papers.survey;

import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.report.page.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Every candidate's scores, those with the least deviation over all the sets first.
 *
 * @param rows for each candidate, a score for each set
 */
public record Ranking(List<KeySetSummary> sets, List<List<Score>> rows) {
  /** What the page and the table say about a set of keys. It leaves out the keys themselves. */
  public record KeySetSummary(String name, String description, int keys, int distinct) {}

  /** Ranks every hash method of a catalog. */
  public static Ranking of(List<KeySet> sets, Catalog catalog) {
    List<List<Score>> rows = new ArrayList<>();
    for (Candidate candidate : Candidate.in(catalog)) {
      rows.add(sets.stream().map(keys -> Score.of(candidate, keys)).toList());
    }
    rows.sort(Comparator.comparingDouble(row -> row.stream().mapToDouble(Score::msd).sum()));
    return new Ranking(
        sets.stream()
            .map(
                set ->
                    new KeySetSummary(
                        set.name(), set.description(), set.keys().size(), set.repeats().size()))
            .toList(),
        rows);
  }

  public String page() {
    return Page.of("hashes/hashes.html", this);
  }
}
