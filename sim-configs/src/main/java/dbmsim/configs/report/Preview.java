package dbmsim.configs.report;

import dbmsim.core.relation.Relation;
import java.util.List;
import java.util.stream.IntStream;

/** The top left corner of a result. */
record Preview(List<String> columns, int columnsLeftOut, List<List<String>> rows) {
  private static final int MOST_ROWS = 5;
  private static final int MOST_COLUMNS = 12;
  private static final int MOST_CHARACTERS = 60;

  static Preview of(Relation result) {
    List<String> names = result.schema().names();
    return new Preview(
        clip(names),
        Math.max(0, names.size() - MOST_COLUMNS),
        IntStream.range(0, Math.min(MOST_ROWS, result.size()))
            .mapToObj(row -> clip(result.row(row)))
            .toList());
  }

  private static List<String> clip(List<String> cells) {
    return cells.stream().limit(MOST_COLUMNS).map(Preview::clip).toList();
  }

  private static String clip(String cell) {
    return cell.codePointCount(0, cell.length()) <= MOST_CHARACTERS
        ? cell
        : cell.substring(0, cell.offsetByCodePoints(0, MOST_CHARACTERS)) + "…";
  }
}
