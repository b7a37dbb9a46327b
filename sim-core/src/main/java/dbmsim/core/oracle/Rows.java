package dbmsim.core.oracle;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import dbmsim.core.query.Expression;
import dbmsim.core.relation.Relation;
import java.util.List;

/** A table of strings. Operators that keep whole rows give views, and copy no cell. */
interface Rows {
  int size();

  int columns();

  /** A value's text, which is empty for NULL. */
  String cell(int row, int column);

  default ImmutableList<String> cells(int row, List<Integer> columns) {
    ImmutableList.Builder<String> cells = ImmutableList.builderWithExpectedSize(columns.size());
    for (int column : columns) {
      cells.add(cell(row, column));
    }
    return cells.build();
  }

  default void addTo(RowText text, int row) {
    for (int column = 0; column < columns(); column++) {
      text.add(cell(row, column));
    }
  }

  /** All rows of a relation. */
  record Of(Relation relation) implements Rows {
    @Override
    public int size() {
      return relation.size();
    }

    @Override
    public int columns() {
      return relation.schema().size();
    }

    @Override
    public String cell(int row, int column) {
      return relation.cell(row, column);
    }

    @Override
    public void addTo(RowText text, int row) {
      byte[] page = relation.page(row);
      for (int column = 0; column < columns(); column++) {
        text.add(relation.schema().column(column), page, relation.start(row));
      }
    }
  }

  /** Rows that an operator has made. */
  record Listed(List<List<String>> rows, int columns) implements Rows {
    @Override
    public int size() {
      return rows.size();
    }

    @Override
    public String cell(int row, int column) {
      return rows.get(row).get(column);
    }
  }

  /** Some rows of a table, in any order and any number of times. */
  record Picked(Rows from, ImmutableIntArray rows) implements Rows {
    @Override
    public int size() {
      return rows.length();
    }

    @Override
    public int columns() {
      return from.columns();
    }

    @Override
    public String cell(int row, int column) {
      return from.cell(rows.get(row), column);
    }

    @Override
    public void addTo(RowText text, int row) {
      from.addTo(text, rows.get(row));
    }
  }

  /** Two tables of equal length, side by side. */
  record Beside(Rows left, Rows right) implements Rows {
    @Override
    public int size() {
      return left.size();
    }

    @Override
    public int columns() {
      return left.columns() + right.columns();
    }

    @Override
    public String cell(int row, int column) {
      int split = left.columns();
      return column < split ? left.cell(row, column) : right.cell(row, column - split);
    }

    @Override
    public void addTo(RowText text, int row) {
      left.addTo(text, row);
      right.addTo(text, row);
    }
  }

  /** A table and then one more row, all NULL. */
  record WithNullRow(Rows from) implements Rows {
    @Override
    public int size() {
      return from.size() + 1;
    }

    @Override
    public int columns() {
      return from.columns();
    }

    @Override
    public String cell(int row, int column) {
      return row < from.size() ? from.cell(row, column) : "";
    }
  }

  /** The values of some expressions for each row of a table, worked out when asked for. */
  record Computed(Rows from, List<Expression> values) implements Rows {
    @Override
    public int size() {
      return from.size();
    }

    @Override
    public int columns() {
      return values.size();
    }

    @Override
    public String cell(int row, int column) {
      return Cells.of(values.get(column), from, row).orElse("");
    }
  }
}
