package dbmsim.configs.report;

import com.google.common.base.CharMatcher;
import dbmsim.core.model.State;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** How one part spent its time. */
public record Usage(String part, List<Share> states) {
  /** The cycles in one state. */
  public record Share(String state, State.Kind kind, long cycles) {}

  long cyclesIn(State.Kind kind) {
    long cycles = 0;
    for (Share share : states) {
      cycles += share.kind() == kind ? share.cycles() : 0;
    }
    return cycles;
  }

  /** The state of this kind with the most cycles, if any has some. */
  Optional<Share> longest(State.Kind kind) {
    return states.stream()
        .filter(share -> share.kind() == kind && share.cycles() > 0)
        .max(Comparator.comparingLong(Share::cycles));
  }

  /** The name without its numbers, which copies of one device have in common. */
  String family() {
    return CharMatcher.inRange('0', '9').removeFrom(part);
  }
}
