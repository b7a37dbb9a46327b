package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.base.Splitter;
import dbmsim.api.Dbmsim;
import dbmsim.api.Statistics;
import dbmsim.configs.machine.Architecture;
import dbmsim.configs.machine.Architectures;
import dbmsim.configs.yaml.Declaration;
import dbmsim.core.BadInputException;
import dbmsim.core.relation.Digits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every parameter does something: some other value of it changes some run's statistics. */
class ParameterEffectTest {
  private static final List<String> BANK_SCENARIOS =
      List.of(
          "wisconsin-abprime scale=0.1 memory.chips=8 disks.count=2",
          "wisconsin-abprime scale=0.2 disks.count=1 disks.geometry.heads=1 memory.chips=4"
              + " memory.loop_length=64");

  /** For each architecture, the runs to try in turn: a workload and settings. */
  private static final Map<String, List<String>> SCENARIOS =
      Map.of(
          "himod",
          List.of(
              "names scale=0.1",
              "wisconsin-aselb scale=0.05",
              "names scale=0.1 backend.count=2",
              "names scale=0.1 backend.coder.type=radix",
              "names scale=0.1 backend.coder.type=division",
              "names scale=0.1 backend.coder.type=digit-analysis",
              "names scale=0.1 backend.type=none host.algorithm=shin"),
          "shin-storage",
          List.of(
              "wisconsin-abprime scale=0.1 hafs.memory=2KiB disk.heads=1 disk.track=8KiB",
              "names scale=0.1"),
          "conventional",
          List.of(
              "bratbergsengen-even scale=0.05 algorithm=partition-hash-filter filter.size=256B",
              "bratbergsengen-even scale=0.05 disk.model=geometry disk.geometry.heads=1"),
          "grace",
          BANK_SCENARIOS,
          "converging",
          BANK_SCENARIOS,
          "intra-bucket",
          BANK_SCENARIOS,
          "cellular",
          BANK_SCENARIOS);

  private static final Pattern AMOUNT = Pattern.compile("([\\d.]+)(.*)");

  static Stream<Architecture> architectures() {
    return Architectures.all().stream();
  }

  @ParameterizedTest
  @MethodSource("architectures")
  void everyParameterHasAnEffect(Architecture architecture) {
    Map<String, Declaration> left = new TreeMap<>(Declaration.leaves(architecture.design()));
    // Files and lists need contents made for the purpose, so each has a test of its own.
    left.values().removeIf(declaration -> otherValues(declaration).isEmpty());
    left.keySet().removeIf(key -> isCoderOption(key) && !architecture.name().equals("himod"));
    for (String scenario : SCENARIOS.get(architecture.name())) {
      List<String> words = Splitter.on(' ').splitToList(scenario);
      Dbmsim start = Dbmsim.machine(architecture.name()).workload(words.get(0));
      for (String setting : words.subList(1, words.size())) {
        start =
            start.set(
                setting.substring(0, setting.indexOf('=')),
                setting.substring(setting.indexOf('=') + 1));
      }
      Dbmsim base = start;
      Statistics before = base.run().statistics();
      left.entrySet()
          .removeIf(
              entry ->
                  otherValues(entry.getValue()).stream()
                      .anyMatch(value -> changes(base.set(entry.getKey(), value), before)));
    }
    assertThat(left.keySet()).isEmpty();
  }

  /** Every machine has the same coders, so HIMOD's stand for the options of other methods. */
  private static boolean isCoderOption(String key) {
    return key.matches(".*coder\\.(divisor|encoded_bytes|fast_multiplier|fast_divider)");
  }

  private static boolean changes(Dbmsim changed, Statistics before) {
    try {
      return !changed.run().statistics().equals(before);
    } catch (BadInputException refused) {
      // A capacity shows only by running out.
      return refused.getMessage().contains("need more than");
    }
  }

  private static List<String> otherValues(Declaration declaration) {
    List<String> values = new ArrayList<>();
    switch (declaration.kind()) {
      case BOOLEAN -> values.addAll(List.of("true", "false"));
      case CHOICE -> values.addAll(declaration.choices());
      case INTEGER_OR_AUTO -> values.addAll(List.of("1", "2", "8"));
      case INTEGER, NUMBER, QUANTITY -> {
        if (declaration.param().min().equals(declaration.param().max())) {
          break;
        }
        Matcher amount = AMOUNT.matcher(declaration.defaultText());
        assertThat(amount.matches()).isTrue();
        for (String factor : List.of("2", "0.5", "1.125")) {
          values.add(
              Digits.text(new BigDecimal(amount.group(1)).multiply(new BigDecimal(factor)))
                  + amount.group(2));
        }
        values.addAll(List.of(declaration.param().min(), declaration.param().max()));
      }
      default -> {}
    }
    values.removeIf(declaration.defaultText()::equals);
    return values;
  }
}
