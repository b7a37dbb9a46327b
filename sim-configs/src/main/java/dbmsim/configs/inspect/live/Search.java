package dbmsim.configs.inspect.live;

import dbmsim.configs.inspect.replay.Trigger;
import dbmsim.core.signal.Probe;
import dbmsim.core.trace.Window;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Looks for the nearest of some {@link Stops} on either side of a cycle. It reads what is cached
 * first. Further off it replays with only the watched signals traced, which is several times as
 * fast as recording all, and leaves the leading replay before the cycle that it finds.
 */
final class Search {
  /** What a search forwards records before it takes its goal to be far off. */
  private static final long NEAR_BYTES = 1 << 20;

  private final Recording recording;
  private final PausedReplay scout;
  private final List<Probe> watched;
  private final Optional<Trigger> condition;
  private final Job job;

  Search(
      Recording recording,
      PausedReplay scout,
      List<Probe> watched,
      Optional<Trigger> condition,
      Job job) {
    this.recording = recording;
    this.scout = scout;
    this.watched = watched;
    this.condition = condition;
    this.job = job;
  }

  OptionalLong after(long cycle) {
    Stops near = new Stops(condition);
    long reached =
        recording.play(
            watched,
            near,
            new Window(cycle, recording.end()),
            () -> near.first().isPresent(),
            Math.min(NEAR_BYTES, recording.share()),
            job);
    if (near.first().isPresent() || reached == recording.end()) {
      return near.first();
    }
    return far(new Window(reached - 1, recording.end()), true).first();
  }

  OptionalLong before(long cycle) {
    // Each piece shares a cycle with the next, since a trace has no stop in its first.
    for (long to = cycle; to > 1; ) {
      Optional<Stretch> cached = recording.cache().at(to - 2);
      long from = cached.map(Stretch::from).orElse(0L);
      Window piece = new Window(from, to);
      Stops stops = cached.isPresent() ? near(piece) : far(piece, false);
      if (stops.last().isPresent()) {
        return stops.last();
      }
      to = from + 1;
    }
    return cycle > 0 && heldAtFirst() ? OptionalLong.of(0) : OptionalLong.empty();
  }

  private boolean heldAtFirst() {
    Window first = new Window(0, 1);
    return condition.isPresent()
        && (recording.cache().at(0).isPresent() ? near(first) : far(first, false)).held();
  }

  private Stops near(Window window) {
    Stops stops = new Stops(condition);
    recording.play(watched, stops, window, () -> false, Long.MAX_VALUE, job);
    return stops;
  }

  private Stops far(Window window, boolean firstWillDo) {
    Stops stops = new Stops(condition);
    return scout.use(
        job,
        () -> {
          scout.rewindFor(window.from());
          scout.advanceTo(window.from(), window.to(), job);
          scout.trace(
              watched, stops, window.to(), () -> firstWillDo && stops.first().isPresent(), job);
          return stops;
        });
  }
}
