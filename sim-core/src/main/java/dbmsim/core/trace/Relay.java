package dbmsim.core.trace;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * Passes a trace on in batches, so that another core formats and writes one while the simulation
 * fills the next. What the sink throws is thrown by a later call, at the latest by {@link #end}.
 */
public final class Relay implements TraceSink {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("dbmsim-trace").build());

  private static final int BATCH_WORDS = 1 << 17;

  private final TraceSink sink;

  /** A change is its signal's index and then its words. A cycle is the complement of its number. */
  private long[] batch = {};

  private long[] spare = {};
  private int size;

  /** Where the other thread puts each signal's value for the sink. */
  private long[][] values = {};

  private CompletableFuture<?> underWay = CompletableFuture.completedFuture(null);

  public Relay(TraceSink sink) {
    this.sink = sink;
  }

  @Override
  public void begin(List<Probe> signals) {
    values = signals.stream().map(probe -> new long[probe.words()]).toArray(long[][]::new);
    // A batch ends between cycles, and any cycle may change every signal.
    int cycleWords = 1 + signals.stream().mapToInt(probe -> 1 + probe.words()).sum();
    batch = new long[BATCH_WORDS + cycleWords];
    spare = new long[batch.length];
    sink.begin(signals);
  }

  @Override
  public void cycle(long cycle) {
    if (size >= BATCH_WORDS) {
      handOver();
    }
    batch[size++] = ~cycle;
  }

  @Override
  public void change(int signal, long[] words) {
    batch[size] = signal;
    if (words.length == 1) {
      batch[size + 1] = words[0];
    } else {
      System.arraycopy(words, 0, batch, size + 1, words.length);
    }
    size += 1 + words.length;
  }

  @Override
  public void end(long cycle) {
    await();
    deliver(batch, size);
    sink.end(cycle);
  }

  private void handOver() {
    await();
    long[] full = batch;
    int words = size;
    underWay = CompletableFuture.runAsync(() -> deliver(full, words), THREADS);
    batch = spare;
    spare = full;
    size = 0;
  }

  private void deliver(long[] full, int words) {
    // Fields that lie beside those the simulation writes would be slow to read on this core.
    TraceSink to = sink;
    long[][] bySignal = values;
    int at = 0;
    while (at < words) {
      long head = full[at++];
      if (head < 0) {
        to.cycle(~head);
      } else {
        long[] value = bySignal[(int) head];
        for (int word = 0; word < value.length; word++) {
          value[word] = full[at++];
        }
        to.change((int) head, value);
      }
    }
  }

  private void await() {
    try {
      underWay.join();
    } catch (CompletionException e) {
      if (e.getCause() != null) {
        Throwables.throwIfUnchecked(e.getCause());
      }
      throw e;
    }
  }
}
