package dbmsim.core.plan;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.util.List;
import org.junit.jupiter.api.Test;

final class KeyTest {
  private final Relation relation =
      new Relation(
          Schema.builder()
              .add("a", ColumnType.TEXT, 4)
              .add("b", ColumnType.TEXT, 4)
              .add("n", ColumnType.INT, 4)
              .build());
  private final Key key = new Key(relation.schema().columns(), false);

  @Test
  void fieldsAreKeptApart() {
    assertThat(characters("ab", "c", "7")).isEqualTo("ab|c|7");
    assertThat(characters("a", "bc", "7")).isEqualTo("a|bc|7");
  }

  @Test
  void theLongestKeyFits() {
    assertThat(characters("abcd", "efgh", "-2147483647")).isEqualTo("abcd|efgh|-2147483647");
  }

  @Test
  void aNullInAnyFieldExcludesUnlessNullsMatch() {
    relation.add(List.of("a", "b", "0"));
    relation.add(List.of("a", "b", ""));

    assertThat(key.excludes(relation.page(0), relation.start(0))).isFalse();
    assertThat(key.excludes(relation.page(1), relation.start(1))).isTrue();
    assertThat(new Key(key.fields(), true).excludes(relation.page(1), relation.start(1))).isFalse();
  }

  private String characters(String... cells) {
    int row = relation.size();
    relation.add(List.of(cells));
    byte[] out = new byte[key.maxLength()];
    int length = key.extract(relation.page(row), relation.start(row), out);
    return new String(out, 0, length, UTF_8).replace('\0', '|');
  }
}
