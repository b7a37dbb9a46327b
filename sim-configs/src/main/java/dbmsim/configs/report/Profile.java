package dbmsim.configs.report;

import dbmsim.core.model.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A processor's cycles by function, the costliest first. */
record Profile(String processor, List<Row> functions) {
  record Row(String name, long cycles) {}

  private static final int MOST_ROWS = 10;

  static List<Profile> of(Simulation simulation) {
    return simulation.profiles().entrySet().stream()
        .map(profile -> of(profile.getKey(), profile.getValue()))
        .toList();
  }

  /** The cheapest functions share the last row, so that the rows still sum to the whole. */
  private static Profile of(String processor, Map<String, Long> cycles) {
    List<Row> all = cycles.entrySet().stream().map(e -> new Row(e.getKey(), e.getValue())).toList();
    if (all.size() <= MOST_ROWS) {
      return new Profile(processor, all);
    }
    List<Row> rest = all.subList(MOST_ROWS - 1, all.size());
    List<Row> rows = new ArrayList<>(all.subList(0, MOST_ROWS - 1));
    rows.add(new Row(rest.size() + " others", rest.stream().mapToLong(Row::cycles).sum()));
    return new Profile(processor, rows);
  }
}
