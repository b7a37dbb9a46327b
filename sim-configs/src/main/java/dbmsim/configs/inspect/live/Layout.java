package dbmsim.configs.inspect.live;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dbmsim.core.signal.Detail;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.WideSignal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A machine's signals, with a place for each in one array of words. */
final class Layout {
  private final ImmutableList<Probe> signals;
  private final Map<String, Integer> indices = new HashMap<>();
  private final int[] starts;
  private final int[] owners;

  Layout(List<Probe> machine) {
    // A machine's own signals would keep all of its memory alive.
    signals = machine.stream().map(Layout::detached).collect(toImmutableList());
    starts = new int[signals.size() + 1];
    owners = new int[signals.stream().mapToInt(Probe::words).sum()];
    for (int i = 0; i < signals.size(); i++) {
      indices.put(signals.get(i).name(), i);
      starts[i + 1] = starts[i] + signals.get(i).words();
      Arrays.fill(owners, starts[i], starts[i + 1], i);
    }
  }

  /** They describe the signals, and hold no values. */
  ImmutableList<Probe> signals() {
    return signals;
  }

  int indexOf(Probe signal) {
    return requireNonNull(indices.get(signal.name()));
  }

  /** The place of the first word of the signal with this index. */
  int start(int signal) {
    return starts[signal];
  }

  /** The index of the signal that a word belongs to. */
  int owner(int word) {
    return owners[word];
  }

  int words() {
    return owners.length;
  }

  private static Probe detached(Probe signal) {
    String name = signal.name();
    return signal instanceof Detail
        ? new Detail(name, signal.width(), signal.notation(), signal.description(), words -> {})
        : new WideSignal(name, signal.width(), signal.notation(), signal.description());
  }
}
