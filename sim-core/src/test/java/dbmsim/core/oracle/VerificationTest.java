package dbmsim.core.oracle;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.base.Splitter;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Relation;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class VerificationTest {
  private static final Query QUERY = new Query.Stored("r", relation("a,b", "a,b", "c,"));

  @Test
  void orderDoesNotCount() {
    assertThat(Verification.of(QUERY, relation("c,", "a,b", "a,b")).verified()).isTrue();
  }

  @Test
  void copiesCount() {
    Verification verification = Verification.of(QUERY, relation("a,b", "c,", "c,", "c,"));
    assertThat(verification).isEqualTo(new Verification(3, 1, 2));
    assertThat(verification.verified()).isFalse();
  }

  @Test
  void cellBoundariesCount() {
    assertThat(Verification.of(QUERY, relation("ab,", "a,b", ",c")))
        .isEqualTo(new Verification(3, 2, 2));
  }

  private static Relation relation(String... rows) {
    return Relation.ofText(
        List.of("x", "y"), Stream.of(rows).map(Splitter.on(',')::splitToList).toList());
  }
}
