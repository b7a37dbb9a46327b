package dbmsim.core.trace;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * Writes a full buffer on another thread while the next one fills. A failed write is thrown by the
 * next call, as an {@link UncheckedIOException}.
 */
final class WriteBehind {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("dbmsim-trace").build());

  private final OutputStream out;
  private byte[] spare = {};
  private CompletableFuture<?> underWay = CompletableFuture.completedFuture(null);

  WriteBehind(OutputStream out) {
    this.out = out;
  }

  /** Begins to write the start of a buffer, and gives another of its length to fill meanwhile. */
  byte[] exchange(byte[] buffer, int size) {
    await();
    byte[] free = spare.length == buffer.length ? spare : new byte[buffer.length];
    spare = buffer;
    underWay = CompletableFuture.runAsync(() -> write(buffer, size), THREADS);
    return free;
  }

  /** Returns once the start of a buffer, and all before it, has been written. */
  void finish(byte[] buffer, int size) {
    await();
    write(buffer, size);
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

  private void write(byte[] buffer, int size) {
    try {
      out.write(buffer, 0, size);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
