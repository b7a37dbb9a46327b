package dbmsim.configs.testing;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.ImmutableMultiset;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.query.Query;
import java.util.List;
import org.junit.jupiter.api.Test;

final class ReferenceAgainstSqliteTest {
  @Test
  void agreesOnRandomQueries() {
    int withRows = 0;
    for (long seed = 0; seed < 210; seed++) {
      Query query = new RandomQueries(seed).query();
      List<List<String>> expected = Sqlite.rows(query);
      assertWithMessage("seed %s", seed)
          .that(ImmutableMultiset.copyOf(Evaluator.rows(query)))
          .isEqualTo(ImmutableMultiset.copyOf(expected));
      withRows += expected.isEmpty() ? 0 : 1;
    }
    assertThat(withRows).isGreaterThan(100);
  }
}
