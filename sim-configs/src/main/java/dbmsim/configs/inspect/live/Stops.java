package dbmsim.configs.inspect.live;

import dbmsim.configs.inspect.replay.Trigger;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.ValueText;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Finds in a trace the cycles at which a search may stop: where a condition comes true, or, without
 * one, where any signal changes. The trace's first cycle only says how things stood.
 */
final class Stops implements TraceSink {
  private final Optional<Trigger> condition;
  private BigInteger[] values = new BigInteger[0];
  private long opening = -1;
  private long cycle;
  private boolean held;
  private OptionalLong first = OptionalLong.empty();
  private OptionalLong last = OptionalLong.empty();

  Stops(Optional<Trigger> condition) {
    this.condition = condition;
  }

  OptionalLong first() {
    return first;
  }

  OptionalLong last() {
    return last;
  }

  /** Whether the condition held in the trace's last cycle. */
  boolean held() {
    return held;
  }

  @Override
  public void begin(List<Probe> signals) {
    values = new BigInteger[signals.size()];
  }

  @Override
  public void cycle(long next) {
    if (opening < 0) {
      opening = next;
    } else {
      judge();
    }
    cycle = next;
  }

  @Override
  public void change(int signal, long[] words) {
    if (condition.isPresent()) {
      values[signal] = ValueText.number(words);
    }
  }

  @Override
  public void end(long end) {
    if (opening >= 0) {
      judge();
    }
  }

  private void judge() {
    boolean holds = condition.isPresent() && condition.get().holds(values);
    if (cycle > opening && (condition.isEmpty() || (holds && !held))) {
      last = OptionalLong.of(cycle);
      first = first.isPresent() ? first : last;
    }
    held = holds;
  }
}
