package dbmsim.configs.input.generate;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Names, each with the chance that a person bears it. */
final class NameTable {
  private final List<String> names;
  private final double[] cumulative;

  NameTable(List<String> names, double[] weights) {
    this.names = names;
    cumulative = weights.clone();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
  }

  static List<String> words(String text) {
    return Splitter.onPattern("\\s+").omitEmptyStrings().splitToList(text);
  }

  int size() {
    return names.size();
  }

  String name(int index) {
    return names.get(index);
  }

  /** The index of a random person's name. */
  int draw(Random random) {
    int found = Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[size() - 1]);
    return found < 0 ? -found - 1 : found;
  }
}
