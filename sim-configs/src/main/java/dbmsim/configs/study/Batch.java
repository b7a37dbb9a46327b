package dbmsim.configs.study;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Ints;
import com.google.common.util.concurrent.AtomicDouble;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.UncheckedExecutionException;
import com.google.common.util.concurrent.Uninterruptibles;
import dbmsim.configs.input.io.Heap;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.run.Dataset;
import dbmsim.configs.run.Runner;
import dbmsim.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs the given points of a study, skipping those that are saved already. As many run at once as
 * the number of jobs and the memory allow.
 */
public final class Batch {
  /** Hears how a batch is doing, from any of its threads. */
  public interface Listener {
    void progress(double share, int finished, int total);

    void warn(String warning);

    void failed(Point point, Throwable cause);
  }

  /**
   * What a batch gave.
   *
   * @param reused how many of the finished points had been saved before
   */
  public record Harvest(ImmutableList<Measurement> finished, int reused) {}

  /** What to say of saved points that cannot be reused only because of what made them. */
  public static final String OTHER_MODEL =
      "points that a different build of dbmsim saved are simulated again, as its model may differ.";

  /** A run holds its data, the machine's copies, the result and the reference's tables. */
  private static final int COPIES = 6;

  private static final int BASE_MEBIBYTES = 16;

  private final StudyFolder folder;
  private final Listener listener;
  private final int heap = Ints.saturatedCast(Runtime.getRuntime().maxMemory() >> 20);
  private final Semaphore memory = new Semaphore(heap, true);
  private final Map<String, Measurement> finished = new ConcurrentHashMap<>();
  private final Queue<Point> crowded = new ConcurrentLinkedQueue<>();
  private final Set<String> warned = ConcurrentHashMap.newKeySet();
  private final AtomicDouble work = new AtomicDouble();
  private final AtomicInteger reused = new AtomicInteger();
  private final int total;

  /** Weak, so that data lives only while some point is using it. */
  private final LoadingCache<Workload, Dataset> datasets;

  private Batch(StudyFolder folder, int total, Listener listener) {
    this.folder = folder;
    this.total = total;
    this.listener = listener;
    datasets =
        CacheBuilder.newBuilder()
            .weakValues()
            .build(CacheLoader.from(workload -> new Dataset(workload, this::warn)));
  }

  public static Harvest run(StudyFolder folder, List<Point> points, int jobs, Listener listener) {
    folder.claimIfVacant();
    Batch batch = new Batch(folder, points.size(), listener);
    // Points with the same data run one after another, so that it is made once.
    Queue<Point> queue =
        new ConcurrentLinkedQueue<>(
            Multimaps.index(points, point -> point.spec().workload()).values());
    int workers = Math.min(jobs, points.size());
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < workers; i++) {
      Thread thread = new Thread(() -> batch.drain(queue, workers == 1), "dbmsim-job-" + i);
      thread.start();
      threads.add(thread);
    }
    threads.forEach(Uninterruptibles::joinUninterruptibly);
    for (Point point : batch.crowded) {
      batch.datasets.invalidateAll();
      batch.attempt(point, true);
    }
    return new Harvest(
        points.stream()
            .map(point -> batch.finished.get(point.name()))
            .filter(Objects::nonNull)
            .collect(toImmutableList()),
        batch.reused.get());
  }

  private void drain(Queue<Point> queue, boolean alone) {
    for (Point point = queue.poll(); point != null; point = queue.poll()) {
      attempt(point, alone);
    }
  }

  private void attempt(Point point, boolean alone) {
    AtomicDouble share = new AtomicDouble();
    try {
      Optional<Measurement> saved = folder.saved(point);
      if (saved.isPresent() && saved.get().isCurrent()) {
        finished.put(point.name(), saved.get());
        reused.incrementAndGet();
      } else {
        saved.ifPresent(outdated -> warn(OTHER_MODEL));
        finished.put(point.name(), simulate(point, share));
      }
    } catch (RuntimeException | Error e) {
      boolean wrapped = e instanceof UncheckedExecutionException || e instanceof ExecutionError;
      Throwable cause = wrapped ? requireNonNull(e.getCause()) : e;
      if (!alone && Throwables.getCausalChain(cause).stream().anyMatch(Heap::isShortage)) {
        crowded.add(point);
        advance(share, 0);
        return;
      }
      listener.failed(point, cause);
    }
    advance(share, 1);
  }

  private Measurement simulate(Point point, AtomicDouble share) {
    Workload workload = point.spec().workload();
    int needed = (int) Math.min(heap, BASE_MEBIBYTES + COPIES * (workload.estimatedBytes() >> 20));
    boolean replaces = folder.hasRun(point);
    memory.acquireUninterruptibly(needed);
    try {
      Runner.toFolder(
          point.spec(),
          datasets.getUnchecked(workload),
          folder.folderOf(point),
          execution -> advance(share, execution.machine().progress()),
          this::warn);
    } finally {
      memory.release(needed);
    }
    folder.wrote(point, replaces);
    return folder
        .saved(point)
        .or(() -> folder.savedOnceSettled(point))
        .orElseThrow(
            () ->
                new BadInputException(
                    "its input or its folder changed while the study ran. Run the study again."));
  }

  private void advance(AtomicDouble share, double now) {
    listener.progress(work.addAndGet(now - share.getAndSet(now)) / total, finished.size(), total);
  }

  private void warn(String warning) {
    if (warned.add(warning)) {
      listener.warn(warning);
    }
  }
}
