package dbmsim.configs.inspect.live;

import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.Window;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Gives the stretch that holds any cycle of a run, from the cache or by replaying.
 *
 * <p>One replay leads: it waits at the end of what is cached, so going on costs little. Going back
 * would cost a replay from cycle 0. So a jump also records the cycles just before its target, and
 * between requests a second replay trails the cursor, to record more of them before they are
 * needed.
 */
final class Recording {
  /**
   * A stretch is unpacked from its beginning, which at this size takes well under a millisecond.
   */
  private static final long STRETCH_BYTES = 32 << 10;

  private static final long FEWEST_STRETCHES = 64;
  private static final long STRETCHES_AHEAD = 16;

  /**
   * A jump records this part of the run before its target, since runs differ in how dense they are.
   */
  private static final long PARTS_OF_RUN = 512;

  private static final long SHORTEST_RUN_UP = 1 << 17;

  /** The trailing replay sets out when less than this part of the cache lies behind the cursor. */
  private static final long PARTS_OF_CACHE = 16;

  /** It then records this many such parts. */
  private static final long PARTS_AT_ONCE = 4;

  private final Layout layout;
  private final long end;
  private final long cacheBytes;
  private final long stretchBytes;
  private final StretchCache cache;
  private final PausedReplay leading;
  private final PausedReplay trailing;
  private final long runUp;

  /** The cycles that the trailing replay is on its way to record. */
  private volatile Window trailingAim = Window.NONE;

  /** {@code end} is the cycle after the run's last instant. */
  Recording(Layout layout, long end, long cacheBytes, PausedReplay leading, PausedReplay trailing) {
    this.layout = layout;
    this.end = end;
    this.cacheBytes = cacheBytes;
    this.leading = leading;
    this.trailing = trailing;
    stretchBytes = Math.min(STRETCH_BYTES, cacheBytes / FEWEST_STRETCHES);
    runUp = Math.min(cacheBytes, Math.max(SHORTEST_RUN_UP, end / PARTS_OF_RUN));
    cache = new StretchCache(cacheBytes);
  }

  Layout layout() {
    return layout;
  }

  long end() {
    return end;
  }

  StretchCache cache() {
    return cache;
  }

  Stretch at(long cycle, Job job) {
    Optional<Stretch> cached = cache.at(cycle);
    if (cached.isPresent()) {
      return cached.get();
    }
    // A reader who outruns the trailing replay waits for that, and not for one from cycle 0.
    Window aim = trailingAim;
    PausedReplay replay = aim.from() <= cycle && cycle < aim.to() ? trailing : leading;
    return replay.use(job, () -> record(replay, cycle - runUp, cycle, job));
  }

  /**
   * Gives {@code sink} the cycles from {@code from} up to {@code to}. It stops early, at the end of
   * a stretch, once {@code done} holds or it has had to record {@code mostBytes}.
   *
   * @return the first cycle that it left out
   */
  long play(
      List<Probe> signals,
      TraceSink sink,
      Window window,
      BooleanSupplier done,
      long mostBytes,
      Job job) {
    Player player = new Player(layout, signals, sink);
    long next = window.from();
    long recorded = 0;
    do {
      job.check();
      boolean cached = cache.at(next).isPresent();
      Stretch stretch = at(next, job);
      recorded += cached ? 0 : stretch.bytes();
      player.play(stretch, next, window.to());
      next = Math.min(window.to(), stretch.to());
    } while (next < window.to() && recorded < mostBytes && !done.getAsBoolean());
    sink.end(next);
    return next;
  }

  /** The most that one request should record, so that it leaves the cursor's cycles cached. */
  long share() {
    return cacheBytes / PARTS_OF_CACHE;
  }

  /** Records a little beyond the cursor. */
  void readAhead(long cursor, Job job) {
    long wanted = STRETCHES_AHEAD * stretchBytes;
    StretchCache.Range known = cache.after(cursor, wanted);
    long next = known.to();
    for (long bytes = known.bytes(); bytes < wanted && next < end; ) {
      Stretch stretch = at(next, job);
      bytes += stretch.bytes();
      next = stretch.to();
    }
  }

  /** Records further back, if little is cached before the cursor. */
  void trail(long cursor, BooleanSupplier unwanted) {
    trailingAim = Window.NONE;
    StretchCache.Range known = cache.before(cursor + 1, share());
    if (known.from() == 0 || known.bytes() == 0 || known.bytes() >= share()) {
      return;
    }
    double cyclesPerByte = (double) (known.to() - known.from()) / known.bytes();
    long from = Math.max(0, known.from() - (long) (cyclesPerByte * share() * PARTS_AT_ONCE) - 1);
    Job job = new Job(unwanted);
    trailing.use(
        job,
        () -> {
          trailing.rewindFor(from + (known.from() - 1 - from) / 2);
          trailingAim = new Window(from, known.from());
          return record(trailing, from, known.from() - 1, job);
        });
    trailingAim = Window.NONE;
  }

  /** Records what is not cached from {@code from} on, and gives the stretch with {@code cycle}. */
  private Stretch record(PausedReplay replay, long from, long cycle, Job job) {
    while (true) {
      Optional<Stretch> found = cache.at(cycle);
      if (found.isPresent()) {
        return found.get();
      }
      long next = Math.max(from, replay.rewindFor(cycle));
      next = Math.min(cycle, cache.after(next, Long.MAX_VALUE).to());
      replay.advanceTo(next, cycle, job);
      job.reached(next, cycle);
      Stretch stretch = replay.record(layout, stretchBytes, Math.min(end, cache.nextAfter(next)));
      cache.add(stretch);
      if (cycle < stretch.to()) {
        return stretch;
      }
    }
  }
}
