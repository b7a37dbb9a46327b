package dbmsim.configs.inspect.live;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dbmsim.configs.inspect.explain.CriticalPath;
import dbmsim.configs.inspect.follow.Journey;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.inspect.replay.Trigger;
import dbmsim.configs.report.Activity;
import dbmsim.configs.report.LivePage;
import dbmsim.configs.report.Waveform;
import dbmsim.configs.report.page.Json;
import dbmsim.configs.run.Execution;
import dbmsim.core.BadInputException;
import dbmsim.core.model.Simulation;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.SignalGlobs;
import dbmsim.core.trace.Timeline;
import dbmsim.core.trace.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A saved run that is kept open. Any thread may ask it anything. A question that needs a long
 * replay shows in {@link #progress}, and throws {@link CancellationException} after {@link
 * #cancel}.
 *
 * <p>It holds two machines at most. One serves the cursor. The other does whatever would take the
 * first away from there: far searches, timelines, whole-run analyses and trailing.
 */
public final class LiveRun implements AutoCloseable {
  /** A signal's bits in hexadecimal, and as {@code trace show} prints them. */
  public record Value(String hex, String text) {}

  /** Every signal at the end of a cycle. */
  public record Values(long cycle, Map<String, Value> values) {}

  /** Whether a question is being answered, and how far its replay has come. */
  public record Progress(boolean busy, long cycle, long target) {}

  /**
   * The cycles round the cursor that need no replay.
   *
   * @param bytes what all recorded cycles take, also those elsewhere
   */
  public record Cached(long from, long to, long bytes) {}

  /** An instruction of a program. The address is in hexadecimal. */
  public record Line(String address, String symbol, String text) {}

  /** Which way a step or a search goes. */
  public enum Direction {
    FORWARD,
    BACK
  }

  private static final long MOST_CACHE_BYTES = 256L << 20;
  private static final int PARTS_OF_HEAP = 8;

  /** Whole answers get one of this many parts of the cache, and recorded cycles the others. */
  private static final int PARTS_OF_CACHE = 4;

  private static final int WINDOW_CHARACTERS = 1_000_000;
  private static final int LINES_EACH_WAY = 16;

  /**
   * A timeline of no more cycles is made from recorded ones, even if they must be recorded first.
   */
  private static final long RECORDED_TIMELINE_CYCLES = 1 << 18;

  private final Replay replay;
  private final Overview overview;
  private final List<Probe> signals;
  private final List<TracedTimeline.Outline> parts;
  private final PausedReplay leading;
  private final PausedReplay second;
  private final Recording recording;
  private final Cache<String, String> answers;
  private final Jobs jobs = new Jobs();
  private volatile long cursor;

  /**
   * Opens a run. That takes a whole replay only if it has no report from this build.
   *
   * @param cacheBytes the most that recorded cycles and kept answers may take together
   * @param observer called now and then during that replay
   */
  public LiveRun(Replay replay, long cacheBytes, Consumer<Execution> observer) {
    this.replay = replay;
    overview = Overview.of(replay, observer);
    leading = new PausedReplay(replay);
    second = new PausedReplay(replay);
    leading.rewindFor(0);
    Simulation simulation = leading.execution().simulation();
    parts = simulation.parts().stream().map(TracedTimeline.Outline::of).toList();
    Layout layout = new Layout(simulation.signals());
    signals = layout.signals();
    long forAnswers = cacheBytes / PARTS_OF_CACHE;
    recording = new Recording(layout, cycles() + 1, cacheBytes - forAnswers, leading, second);
    answers =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumWeight(forAnswers)
            .weigher((String key, String json) -> Character.BYTES * (key.length() + json.length()))
            .build();
  }

  /** 256 MiB, or an eighth of the heap if that is less. */
  public static long defaultCacheBytes() {
    return Math.min(MOST_CACHE_BYTES, Runtime.getRuntime().maxMemory() / PARTS_OF_HEAP);
  }

  public LivePage page() {
    return overview.page();
  }

  /** The run's length, which is also the last cycle that has values. */
  public long cycles() {
    return overview.cycles();
  }

  /** Also moves the cursor, round which cycles are cached. */
  public Values values(long cycle) {
    requireInRun(cycle);
    cursor = cycle;
    Snapshot snapshot = new Snapshot();
    play(signals, snapshot, new Window(cycle, cycle + 1), () -> false);
    jobs.later(this::cacheRoundCursor);
    return new Values(cycle, snapshot.values());
  }

  /** The signals that match the globs, for as many of the cycles as one answer has room for. */
  public Waveform.Data window(long from, long to, List<String> globs) {
    Window window = within(from, to, recording.end());
    Waveform waveform = new Waveform(WINDOW_CHARACTERS);
    long reached = play(SignalGlobs.select(signals, globs), waveform, window, waveform::isCut);
    Waveform.Data data = waveform.data().orElseThrow();
    boolean cut = data.cut() || reached < window.to();
    return new Waveform.Data(from, data.to(), cut, data.signalsLeftOut(), data.signals());
  }

  /** Where one step leads, if the run has such a cycle. The globs choose whose steps count. */
  public OptionalLong step(long cycle, StepUnit unit, Direction direction, List<String> globs) {
    requireInRun(cycle);
    if (unit == StepUnit.CYCLE) {
      long next = direction == Direction.FORWARD ? cycle + 1 : cycle - 1;
      return next < 0 || next > cycles() ? OptionalLong.empty() : OptionalLong.of(next);
    }
    List<Probe> watched = unit.among(SignalGlobs.select(signals, globs));
    if (watched.isEmpty()) {
      throw new BadInputException(
          (globs.isEmpty() ? "this machine" : String.join(", ", globs))
              + " executes no "
              + Ascii.toLowerCase(unit.name())
              + "s.");
    }
    return search(cycle, direction, watched, Optional.empty());
  }

  /** The nearest other cycle in which a condition comes true, having been false before it. */
  public OptionalLong find(long cycle, String condition, Direction direction) {
    requireInRun(cycle);
    Trigger trigger = new Trigger(condition, signals);
    return search(cycle, direction, trigger.watched(), Optional.of(trigger));
  }

  /** The instructions round an address in the program of a processor. */
  public List<Line> code(String part, long address) {
    Notation notation = SignalGlobs.select(signals, List.of(part + ".pc")).get(0).notation();
    if (!(notation instanceof Notation.Code code)) {
      throw new BadInputException(part + " executes no program.");
    }
    List<Line> lines = new ArrayList<>();
    for (long at : code.around(address, LINES_EACH_WAY)) {
      List<String> halves = Splitter.on(": ").limit(2).splitToList(code.describe(at));
      lines.add(
          new Line(Long.toHexString(at), halves.get(0), halves.size() > 1 ? halves.get(1) : ""));
    }
    return lines;
  }

  /** The timeline of some cycles, as JSON. */
  public String activity(long from, long to) {
    Window window = within(from, to, cycles());
    if (window.to() - from > RECORDED_TIMELINE_CYCLES
        && recording.cache().after(from, Long.MAX_VALUE).to() < window.to()) {
      return kept("activity " + window, job -> Activity.of(timeline(window, job)));
    }
    // Zooming in would else start a replay from cycle 0 at each step.
    TracedTimeline traced = new TracedTimeline(parts, signals, from);
    recording.cache().focusOn(from);
    jobs.run(
        job -> recording.play(traced.signals(), traced, window, () -> false, Long.MAX_VALUE, job));
    return Json.compact(Activity.of(traced.timeline()));
  }

  /** The run's {@link CriticalPath}, as JSON. */
  public String path() {
    return kept("path", job -> CriticalPath.of(replay, ownPass(job)));
  }

  /** The {@link Journey} of the tuples with a key, as JSON. */
  public String follow(String key) {
    return kept("follow " + key, job -> Journey.of(replay, key, ownPass(job)));
  }

  public Cached cached() {
    StretchCache cache = recording.cache();
    long cycle = cursor;
    return new Cached(
        cache.before(cycle, Long.MAX_VALUE).from(),
        cache.after(cycle, Long.MAX_VALUE).to(),
        cache.bytes());
  }

  public Progress progress() {
    return jobs.progress();
  }

  /** Stops every question that is being answered. Later ones are answered as usual. */
  public void cancel() {
    jobs.cancel();
  }

  @Override
  public void close() {
    jobs.close();
  }

  private long play(List<Probe> chosen, TraceSink sink, Window window, BooleanSupplier done) {
    recording.cache().focusOn(window.from());
    return jobs.run(job -> recording.play(chosen, sink, window, done, recording.share(), job));
  }

  private OptionalLong search(
      long cycle, Direction direction, List<Probe> watched, Optional<Trigger> condition) {
    recording.cache().focusOn(cycle);
    return jobs.run(
        job -> {
          Search search = new Search(recording, second, watched, condition, job);
          return direction == Direction.FORWARD ? search.after(cycle) : search.before(cycle);
        });
  }

  private Timeline timeline(Window window, Job job) {
    second.rewindFor(window.from());
    second.advanceTo(window.from(), window.to(), job);
    Timeline timeline = new Timeline(second.execution().simulation(), window.from(), 1);
    while (timeline.nextCycle() < window.to()) {
      second.advanceTo(timeline.nextCycle(), window.to(), job);
      timeline.sample();
    }
    second.advanceTo(window.to(), window.to(), job);
    timeline.close(window.to());
    return timeline;
  }

  /** An answer that takes the second machine, and is worked out only once. */
  private String kept(String key, Function<Job, Record> work) {
    String known = answers.getIfPresent(key);
    if (known != null) {
      return known;
    }
    return jobs.run(
        job ->
            second.use(
                job,
                () -> {
                  String meanwhile = answers.getIfPresent(key);
                  String json = meanwhile == null ? Json.compact(work.apply(job)) : meanwhile;
                  answers.put(key, json);
                  return json;
                }));
  }

  /** Makes room for an analysis that builds its own machine, and gives its observer. */
  private Consumer<Execution> ownPass(Job job) {
    second.discard();
    return execution -> job.reached(execution.cycle(), cycles());
  }

  /** Gives way to any request that needs the machine, and stops if the cursor jumps. */
  private void cacheRoundCursor(BooleanSupplier cancelled) {
    long cycle = cursor;
    if (recording.cache().at(cycle).isEmpty()) {
      return;
    }
    Cached near = cached();
    long reach = near.to() + (near.to() - near.from());
    BooleanSupplier stale =
        () -> cancelled.getAsBoolean() || cursor < near.from() || cursor > reach;
    recording.readAhead(cycle, new Job(() -> stale.getAsBoolean() || leading.isAwaited()));
    recording.trail(cycle, () -> stale.getAsBoolean() || second.isAwaited());
  }

  private Window within(long from, long to, long end) {
    requireInRun(from);
    if (Math.min(to, end) <= from) {
      throw new BadInputException("the run has no cycles from " + from + " up to " + to + ".");
    }
    return new Window(from, Math.min(to, end));
  }

  private void requireInRun(long cycle) {
    if (cycle < 0 || cycle > cycles()) {
      throw new BadInputException(
          "there is no cycle " + cycle + ": the run has cycles 0 to " + cycles() + ".");
    }
  }
}
