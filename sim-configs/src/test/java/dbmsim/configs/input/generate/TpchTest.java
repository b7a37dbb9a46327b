package dbmsim.configs.input.generate;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dbmsim.configs.testing.Thorough;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Relation;
import io.trino.tpch.Distributions;
import io.trino.tpch.TextPool;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchColumnType;
import io.trino.tpch.TpchEntity;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TpchTest {
  @Test
  void theTextBeginsAsTheLibrarysDoes() {
    Distributions words = Distributions.getDefaultDistributions();
    TextPool theirs = new TextPool(200_000, words);
    TextPool ours = new TpchText(words);

    for (int begin = 0; begin < 199_000; begin += begin < 3000 ? 1 : 97) {
      int end = begin + begin % 200;
      assertThat(ours.getText(begin, end)).isEqualTo(theirs.getText(begin, end));
    }
  }

  @ParameterizedTest
  @EnumSource
  void columnsHaveTheLibrarysNamesAndDates(TpchTable table) {
    List<? extends TpchColumn<?>> columns = library(table).getColumns();

    assertThat(table.schema().names()).isEqualTo(Lists.transform(columns, c -> c.getColumnName()));
    assertThat(new Tpch(table).dates())
        .containsExactlyElementsIn(
            columns.stream()
                .filter(column -> column.getType().getBase() == TpchColumnType.Base.DATE)
                .map(column -> column.getColumnName())
                .toList());
  }

  @Thorough
  @ParameterizedTest
  @EnumSource
  void rowsAreTheLibrarysOwn(TpchTable table) {
    assertThat(compare(table, "1", 0.01)).isEqualTo(table.rows);
    compare(table, "0.01", 0.0001);
    compare(table, "2.5", 0.025);
  }

  @Test
  void aScaleWithoutSuppliersIsRefused() {
    Generation tiny = new Generation("r", new BigDecimal("0.009"), 1);

    assertThat(assertThrows(ParameterException.class, () -> new Tpch(TpchTable.PART).check(tiny)))
        .hasMessageThat()
        .contains("at least 0.01");
  }

  private static int compare(TpchTable table, String scale, double factor) {
    Relation ours = new Tpch(table).generate(new Generation("r", new BigDecimal(scale), 1));
    int row = 0;
    for (TpchEntity entity : library(table).createGenerator(factor, 1, 1)) {
      List<String> cells = new ArrayList<>(Splitter.on('|').splitToList(entity.toLine()));
      cells.remove(cells.size() - 1);
      for (int i = 0; i < cells.size(); i++) {
        if (ours.schema().column(i).type() == ColumnType.DECIMAL) {
          cells.set(i, Digits.text(new BigDecimal(cells.get(i))));
        }
      }
      assertWithMessage("row %s at scale %s", row, scale).that(ours.row(row++)).isEqualTo(cells);
    }
    assertThat(ours.size()).isEqualTo(row);
    return row;
  }

  private static io.trino.tpch.TpchTable<?> library(TpchTable table) {
    return io.trino.tpch.TpchTable.getTable(Ascii.toLowerCase(table.name()));
  }
}
