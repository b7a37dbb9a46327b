package dbmsim.configs.input.schema;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Lists;
import dbmsim.configs.input.machine.Architecture;
import dbmsim.configs.input.machine.Architectures;
import dbmsim.configs.input.schema.Inventory.Row;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Toy;
import dbmsim.configs.testing.Golden;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class MarkdownReferenceTest {
  @Test
  void everyArchitectureHasACurrentPage() throws IOException {
    for (Architecture architecture : Architectures.in(Catalog.onClassPath())) {
      Golden.check(
          "docs/reference/" + architecture.name() + ".md",
          MarkdownReference.of(architecture, Catalog.onClassPath()));
    }
  }

  @Test
  void listsParametersAndWhatDevicesDeclare() {
    assertThat(MarkdownReference.of(Toy.ARCHITECTURE, Toy.CATALOG).lines().toList())
        .containsAtLeast(
            "| `backend.levels` | `5` | 1 to 8 levels | Levels. | Assumed. |",
            "| `unit0.coder0..4.address` | 8 | The hash address. |",
            "| `unit0.coder0..4.keys` | keys | Keys hashed. |")
        .inOrder();
  }

  @Test
  void foldsOnlyCompleteFamilies() {
    List<Row> rows =
        Stream.of("a0.b1", "a0.b2", "a1.b1", "a1.b2", "c0", "c2", "d")
            .map(name -> new Row(name, "", ""))
            .toList();
    assertThat(Lists.transform(Siblings.fold(rows), Row::name))
        .containsExactly("a0..1.b1..2", "c0", "c2", "d")
        .inOrder();
  }
}
