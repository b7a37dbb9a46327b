package dbmsim.configs.input.generate;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import dbmsim.configs.testing.Sqlite;
import dbmsim.core.relation.Relation;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class GeneratorsTest {
  private static final Generation PLAIN = new Generation("r", BigDecimal.ONE, 1);
  private static final Size WIDTH = Size.of(32, Unit.B);

  @Test
  void wisconsinStartsAsTheBenchmarkDoes() {
    Relation relation = new Wisconsin(10_000).generate(PLAIN);
    assertThat(relation.schema().width()).isEqualTo(208);
    assertThat(column(relation, 0).subList(0, 5))
        .containsExactly("8800", "1891", "3420", "9850", "7164")
        .inOrder();
    assertThat(new HashSet<>(column(relation, 0))).hasSize(10_000);
    // 1891 = 2 * 26^2 + 20 * 26 + 19
    assertThat(String.join(" ", relation.row(1)).replace("x", ""))
        .isEqualTo("1891 1 1 3 1 11 91 1 1 1 1891 182 183 AAAACUT AAAAAAB HHHH");
    assertThat(relation.cell(1, 15)).hasLength(52);
  }

  @Test
  void surnamesHaveRealFrequencies() {
    int people = 200_000;
    Multiset<String> surnames = HashMultiset.create(column(Names.of(people).generate(PLAIN), 1));
    double[] shares =
        surnames.entrySet().stream().mapToDouble(e -> e.getCount() / (double) people).toArray();
    assertThat(Arrays.stream(shares).max().orElseThrow()).isWithin(0.001).of(0.011);
    assertThat(Arrays.stream(shares).map(p -> p * p).sum()).isWithin(0.00005).of(0.0008);
  }

  @ParameterizedTest
  @ValueSource(strings = {"K", "a", "0", "155", "2048"})
  void theSidesOfASplitMakeUpThePopulation(String split) {
    List<List<String>> whole = Sqlite.rows(Names.of(2048).generate(PLAIN));
    Generation other = new Generation("other", BigDecimal.ONE, 1);
    List<List<String>> sides = new ArrayList<>();
    for (Names.Side side : Names.Side.values()) {
      sides.addAll(Sqlite.rows(new Names(2048, "r", split, side).generate(other)));
    }
    assertThat(sides).isEqualTo(whole);
    assertThat(Lists.transform(whole, person -> person.get(0))).isInOrder();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1, 2})
  void zipfFollowsItsLaw(double exponent) {
    int rows = 50_000;
    Multiset<String> keys =
        HashMultiset.create(
            column(new Zipf(rows, OptionalInt.of(10), 1, exponent, WIDTH).generate(PLAIN), 0));
    double sum = IntStream.rangeClosed(1, 10).mapToDouble(r -> Math.pow(r, -exponent)).sum();
    assertThat(keys.elementSet()).hasSize(10);
    for (int rank = 1; rank <= 10; rank++) {
      double expected = rows * Math.pow(rank, -exponent) / sum;
      assertThat((double) keys.count("" + rank)).isWithin(4 * Math.sqrt(expected)).of(expected);
    }
  }

  @Test
  void uniqueKeysAreAShuffledRange() {
    Relation relation = new Uniform(100, OptionalInt.empty(), 100, true, WIDTH).generate(PLAIN);
    List<String> range = IntStream.range(100, 200).mapToObj(Integer::toString).toList();
    assertThat(relation.schema().width()).isEqualTo(32);
    assertThat(column(relation, 0)).containsExactlyElementsIn(range);
    assertThat(column(relation, 0)).isNotEqualTo(range);
  }

  @Test
  void eachRelationAndSeedHasItsOwnStream() {
    Uniform uniform = new Uniform(50, OptionalInt.empty(), 0, false, WIDTH);
    List<String> keys = column(uniform.generate(PLAIN), 0);
    assertThat(column(uniform.generate(PLAIN), 0)).isEqualTo(keys);
    assertThat(column(uniform.generate(new Generation("s", BigDecimal.ONE, 1)), 0))
        .isNotEqualTo(keys);
    assertThat(column(uniform.generate(new Generation("r", BigDecimal.ONE, 2)), 0))
        .isNotEqualTo(keys);
  }

  private static List<String> column(Relation relation, int column) {
    return IntStream.range(0, relation.size()).mapToObj(r -> relation.cell(r, column)).toList();
  }
}
