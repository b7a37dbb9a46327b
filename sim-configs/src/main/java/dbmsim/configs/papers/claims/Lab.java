package dbmsim.configs.papers.claims;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.UncheckedExecutionException;
import dbmsim.configs.run.RunStatistics;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Runs each experiment once, however many claims and plots ask for it. */
final class Lab {
  /** Room for the largest experiment. */
  private static final long BYTES_A_THREAD = 128L << 20;

  private final Map<Experiment, Supplier<RunStatistics>> runs;
  private final Control control;

  Lab() {
    this(new ConcurrentHashMap<>(), Control.NONE);
  }

  private Lab(Map<Experiment, Supplier<RunStatistics>> runs, Control control) {
    this.runs = runs;
    this.control = control;
  }

  /** A lab that shares these runs, and makes a control's changes to every experiment. */
  Lab under(Control wrong) {
    return new Lab(runs, wrong);
  }

  /** The lab for the yardstick of a comparison, which a control leaves as it is. */
  Lab yardstick() {
    return under(Control.NONE);
  }

  Control control() {
    return control;
  }

  RunStatistics run(Experiment experiment) {
    return runs.computeIfAbsent(control.applyTo(experiment), key -> Suppliers.memoize(key::run))
        .get();
  }

  /** The sum of the statistics whose names match a regular expression. */
  double total(Experiment experiment, String names) {
    return values(experiment, names).getSum();
  }

  DoubleSummaryStatistics values(Experiment experiment, String names) {
    DoubleSummaryStatistics values =
        run(experiment).stats().entrySet().stream()
            .filter(stat -> stat.getKey().matches(names))
            .mapToDouble(stat -> stat.getValue().value())
            .summaryStatistics();
    checkArgument(values.getCount() > 0, "no statistic matches %s", names);
    return values;
  }

  /** The mean of a figure over the workload's seeds from 1. */
  double mean(Experiment experiment, int seeds, ToDoubleFunction<RunStatistics> figure) {
    return IntStream.rangeClosed(1, seeds)
        .mapToObj(seed -> run(experiment.set("seed", seed)))
        .mapToDouble(figure)
        .average()
        .orElseThrow();
  }

  /** The seconds that a run takes once its operands are staged. */
  double seconds(Experiment experiment) {
    RunStatistics run = run(experiment);
    return requireNonNull(run.phases().get("operate")) / run.clockHz().doubleValue();
  }

  /** How many times as long the yardstick takes as the subject. */
  double speedUp(Experiment yardstick, Experiment subject) {
    return yardstick().seconds(yardstick) / seconds(subject);
  }

  /** Maps the items on all cores, keeping their order. */
  static <T, R> List<R> inParallel(List<T> items, Function<T, R> work) {
    Runtime runtime = Runtime.getRuntime();
    // One more than the cores, since a thread may be waiting for another's run.
    long threads =
        Math.min(runtime.availableProcessors() + 1L, runtime.maxMemory() / BYTES_A_THREAD);
    ExecutorService pool = Executors.newFixedThreadPool((int) Math.max(1, threads));
    try {
      List<Future<R>> results =
          items.stream().map(item -> pool.submit(() -> work.apply(item))).toList();
      return results.stream().map(Futures::getUnchecked).toList();
    } catch (UncheckedExecutionException | ExecutionError e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw e;
    } finally {
      pool.shutdownNow();
    }
  }
}
