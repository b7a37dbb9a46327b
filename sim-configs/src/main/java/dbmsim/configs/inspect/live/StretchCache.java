package dbmsim.configs.inspect.live;

import static java.util.Objects.requireNonNull;

import dbmsim.core.kernel.Kernel;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Stretches that do not overlap. When it is full, those go that lie farthest from the reader. */
final class StretchCache {
  /** Cycles that are cached without a gap. */
  record Range(long from, long to, long bytes) {}

  private final long mostBytes;
  private final NavigableMap<Long, Stretch> stretches = new TreeMap<>();
  private long bytes;
  private long focus;

  StretchCache(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  synchronized void focusOn(long cycle) {
    focus = cycle;
  }

  synchronized Optional<Stretch> at(long cycle) {
    return Optional.ofNullable(stretches.floorEntry(cycle))
        .map(Map.Entry::getValue)
        .filter(stretch -> cycle < stretch.to());
  }

  /** Where the first stretch after a cycle begins, or {@link Kernel#NEVER}. */
  synchronized long nextAfter(long cycle) {
    return Objects.requireNonNullElse(stretches.higherKey(cycle), Kernel.NEVER);
  }

  /** What is cached from a cycle on, as far as it takes to count {@code enough} bytes. */
  synchronized Range after(long cycle, long enough) {
    long to = cycle;
    long sum = 0;
    for (Optional<Stretch> next = at(to); next.isPresent() && sum < enough; next = at(to)) {
      to = next.get().to();
      sum += next.get().bytes();
    }
    return new Range(cycle, to, sum);
  }

  /** The same, for the cycles before one. */
  synchronized Range before(long cycle, long enough) {
    long from = cycle;
    long sum = 0;
    for (Optional<Stretch> next = at(from - 1);
        next.isPresent() && sum < enough;
        next = at(from - 1)) {
      from = next.get().from();
      sum += next.get().bytes();
    }
    return new Range(from, cycle, sum);
  }

  /** Two replays may record the same cycles at once. The first to finish is kept. */
  synchronized void add(Stretch stretch) {
    if (at(stretch.from()).isPresent() || nextAfter(stretch.from()) < stretch.to()) {
      return;
    }
    stretches.put(stretch.from(), stretch);
    bytes += stretch.bytes();
    while (bytes > mostBytes) {
      Stretch first = requireNonNull(stretches.firstEntry()).getValue();
      Stretch last = requireNonNull(stretches.lastEntry()).getValue();
      Stretch farthest = focus - first.to() >= last.from() - focus ? first : last;
      stretches.remove(farthest.from());
      bytes -= farthest.bytes();
    }
  }

  synchronized long bytes() {
    return bytes;
  }
}
