package dbmsim.configs.papers.survey;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.report.page.PageFolder;
import dbmsim.configs.testing.Browser;
import dbmsim.core.relation.Relation;
import dbmsim.devices.parts.hash.HashMethod;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class RankingTest {
  private static KeySet keys(String... cells) {
    return KeySet.of(
        Relation.ofText(List.of("<b>"), Arrays.stream(cells).map(List::of).toList()), 0, "<i>");
  }

  @Test
  void deviationAndStuckBitsOfThreeKeys() {
    // A, A and B encode as 61, 61 and 62 in the top byte, so they fill two buckets with 2 and 1.
    Score score = Score.of(Candidate.of("division"), keys("A", "A", "", "B"));

    assertThat(score.msd()).isWithin(1e-12).of((4.0 + 1) / 256 - Math.pow(3.0 / 256, 2));
    // 61000000 and 62000000 leave 97 and 98 by 241, since 2^24 leaves 1.
    assertThat(score.buckets().subList(97, 99)).containsExactly(2, 1).inOrder();
    assertThat(score.stuckBits()).containsExactly(2, 3, 4, 5, 6, 7);
  }

  @Test
  void aGoodCoderSeldomLeavesTheRangeOfARandomFunction() {
    KeySet keys = KeySet.uniformDigits(1);
    long outside =
        IntStream.range(0, 200)
            .mapToObj(seed -> Score.of(Candidate.of("pearson").with("seed", seed), keys))
            .filter(score -> score.isPoor() || score.msd() < score.expectedLow())
            .count();

    assertThat(outside).isAtMost(8);
    assertThat(Score.of(Candidate.of("fold-boundary"), KeySet.numbers(1)).isPoor()).isTrue();
  }

  @Test
  void everyMethodIsRankedOnSetsOf1024DifferentKeys() {
    assertThat(
            Candidate.ALL.stream()
                .map(candidate -> candidate.parameters().getClass())
                .distinct()
                .toList())
        .containsExactlyElementsIn(Catalog.onClassPath().typesOf(HashMethod.class).values());
    KeySet.generated(1).forEach(set -> assertThat(set.repeats()).hasSize(1024));
  }

  @Test
  void thePageHasAHistogramForEachCoder(@TempDir Path folder) {
    Browser page =
        Browser.open(
            new PageFolder(folder)
                .write(Ranking.of(List.of(keys("a", "b")), Catalog.onClassPath()).page()));

    assertThat(page.texts("svg")).hasSize(Candidate.ALL.size());
    assertThat(page.text("thead th + th")).startsWith("<b><i>2 keys");
    page.assertQuiet();
  }
}
