package dbmsim.configs.study;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Ints;
import com.google.common.util.concurrent.AtomicDouble;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.UncheckedExecutionException;
import com.google.common.util.concurrent.Uninterruptibles;
import dbmsim.configs.input.io.Heap;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.run.Dataset;
import dbmsim.configs.run.Execution;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Runs points on threads, as many at once as the number of jobs and the memory allow. */
final class Crew {
  /** What is done with each point, on any thread. */
  interface Work {
    /** Whether the point is saved already, and so needs no run. */
    boolean reuse(Point point);

    void simulate(Point point, Dataset data, Consumer<Execution> observer);
  }

  /** A run holds its data, the machine's copies, the result and the reference's tables. */
  private static final int COPIES = 6;

  private static final int BASE_MEBIBYTES = 16;

  private final Work work;
  private final Batch.Listener listener;
  private final int heap = Ints.saturatedCast(Runtime.getRuntime().maxMemory() >> 20);
  private final Semaphore memory = new Semaphore(heap, true);
  private final Queue<Point> crowded = new ConcurrentLinkedQueue<>();
  private final AtomicDouble done = new AtomicDouble();
  private final AtomicInteger finished = new AtomicInteger();
  private final AtomicInteger reused = new AtomicInteger();
  private final int total;

  /** Weak, so that data lives only while some point is using it. */
  private final LoadingCache<Workload, Dataset> datasets;

  private Crew(Work work, int total, Batch.Listener listener, Consumer<String> warnings) {
    this.work = work;
    this.total = total;
    this.listener = listener;
    datasets =
        CacheBuilder.newBuilder()
            .weakValues()
            .build(CacheLoader.from(workload -> new Dataset(workload, warnings)));
  }

  static Batch.Count run(
      Work work, List<Point> points, int jobs, Batch.Listener listener, Consumer<String> warnings) {
    Crew crew = new Crew(work, points.size(), listener, warnings);
    // Points with the same data run one after another, so that it is made once.
    Queue<Point> queue =
        new ConcurrentLinkedQueue<>(
            Multimaps.index(points, point -> point.spec().workload()).values());
    int workers = Math.min(jobs, points.size());
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < workers; i++) {
      Thread thread = new Thread(() -> crew.drain(queue, workers == 1), "dbmsim-job-" + i);
      thread.start();
      threads.add(thread);
    }
    threads.forEach(Uninterruptibles::joinUninterruptibly);
    for (Point point : crew.crowded) {
      crew.datasets.invalidateAll();
      crew.attempt(point, true);
    }
    return new Batch.Count(points.size(), crew.finished.get(), crew.reused.get());
  }

  private void drain(Queue<Point> queue, boolean alone) {
    for (Point point = queue.poll(); point != null; point = queue.poll()) {
      attempt(point, alone);
    }
  }

  private void attempt(Point point, boolean alone) {
    AtomicDouble share = new AtomicDouble();
    try {
      if (work.reuse(point)) {
        reused.incrementAndGet();
      } else {
        simulate(point, share);
      }
      finished.incrementAndGet();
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

  private void simulate(Point point, AtomicDouble share) {
    Workload workload = point.spec().workload();
    int needed = (int) Math.min(heap, BASE_MEBIBYTES + COPIES * (workload.estimatedBytes() >> 20));
    memory.acquireUninterruptibly(needed);
    try {
      work.simulate(
          point,
          datasets.getUnchecked(workload),
          execution -> advance(share, execution.machine().progress()));
    } finally {
      memory.release(needed);
    }
  }

  private void advance(AtomicDouble share, double now) {
    listener.progress(done.addAndGet(now - share.getAndSet(now)) / total, finished.get(), total);
  }
}
