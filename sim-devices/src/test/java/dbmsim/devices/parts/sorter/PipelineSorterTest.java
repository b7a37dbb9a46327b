package dbmsim.devices.parts.sorter;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Lists;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineSorterTest {
  private record Sorted(List<Integer> records, int steps) {}

  /** Sorts by tens, so that the units show whether equal records kept their order. */
  private static Sorted sort(PipelineSorter<Integer> sorter, List<Integer> records) {
    // The ranks tell only some of the records apart.
    sorter.begin(
        records.size(),
        Comparator.comparingInt(record -> record / 10),
        record -> (long) (record / 50) << 32);
    List<Integer> out = new ArrayList<>();
    int steps = 0;
    for (; out.size() < records.size(); steps++) {
      Optional.ofNullable(sorter.step(steps < records.size() ? records.get(steps) : null))
          .ifPresent(out::add);
    }
    return new Sorted(out, steps);
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 4", "3, 8, 18", "12, 4096, 8203", "5, 8, 20", "4, 1, 5"})
  void theLastRecordLeavesAfterTwoNPlusTheStagesLessOne(int stages, int count, int steps) {
    List<Integer> descending = IntStream.range(0, count).mapToObj(i -> 10 * (count - i)).toList();
    assertThat(sort(new PipelineSorter<>(stages), descending))
        .isEqualTo(new Sorted(Lists.reverse(descending), steps));
  }

  @Test
  void sortsAnyCountStablyWithinItsMemory() {
    Random random = new Random(1);
    PipelineSorter<Integer> sorter = new PipelineSorter<>(6);
    for (int count = 0; count <= 64; count++) {
      List<Integer> records = random.ints(count, 0, 200).boxed().toList();
      assertThat(sort(sorter, records).records())
          .isEqualTo(
              records.stream().sorted(Comparator.comparingInt(record -> record / 10)).toList());
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> sorter.begin(65, Comparator.naturalOrder(), record -> 0));
  }

  @Test
  void longRecordsFillTheMemoryBeforeTheStages() {
    SorterParameters parameters =
        new SorterParameters(4, Rate.of(3, Unit.MB_PER_S), Size.of(1900, Unit.B));
    assertThat(parameters.capacity(100)).isEqualTo(16);
    assertThat(parameters.capacity(104)).isEqualTo(8);
  }
}
