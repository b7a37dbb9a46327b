package dbmsim.configs.inspect.follow;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Comparator.comparingLong;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Side;
import dbmsim.core.trace.ValueText;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;

/** The steps of all listed tuples. One that is repeated, as in a nested loop, is kept once. */
final class Log {
  record Deed(String tuple, String part, String text) {}

  private record Times(long first, long last, long count) {}

  private final Map<Deed, Times> deeds = new LinkedHashMap<>();
  private LongSupplier clock = () -> 0;
  private int sources;
  private int targets;
  private boolean cut;

  void timeBy(LongSupplier cycle) {
    clock = cycle;
  }

  long now() {
    return clock.getAsLong();
  }

  String nextName(Side side) {
    return side == Side.SOURCE ? "S" + ++sources : "T" + ++targets;
  }

  boolean has(Deed deed) {
    return deeds.containsKey(deed);
  }

  void add(long cycle, Deed deed) {
    deeds.merge(
        deed,
        new Times(cycle, cycle, 1),
        (before, again) -> new Times(before.first(), cycle, before.count() + 1));
  }

  /** Notes that something is left out. */
  void cut() {
    cut = true;
  }

  boolean isCut() {
    return cut;
  }

  ImmutableList<Journey.Step> steps() {
    return deeds.entrySet().stream()
        .map(entry -> step(entry.getKey(), entry.getValue()))
        .sorted(comparingLong(Journey.Step::cycle))
        .collect(toImmutableList());
  }

  private static Journey.Step step(Deed deed, Times times) {
    String repeats =
        times.count() == 1
            ? ""
            : String.format(
                Locale.ROOT, " (%d times, until cycle %d)", times.count(), times.last());
    return new Journey.Step(
        times.first(),
        ValueText.printable(deed.part()),
        deed.tuple(),
        ValueText.printable(deed.text()) + repeats);
  }
}
