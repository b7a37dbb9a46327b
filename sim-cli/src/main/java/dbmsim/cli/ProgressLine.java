package dbmsim.cli;

import com.google.common.base.Ascii;
import dbmsim.configs.run.Execution;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears once a run has lasted a moment, and wipes itself away afterwards. */
final class ProgressLine implements Consumer<Execution>, AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMillis(700);
  private static final int WIDTH = 78;
  private static final int STEPS = 1000;
  private static final int REDRAW_MILLIS = 200;

  private final PrintWriter err;
  private final String task;
  private final boolean enabled;
  private final long showAt;
  private @Nullable ProgressBar bar;
  private boolean wiped;

  ProgressLine(PrintWriter err, String task, boolean enabled, Duration patience) {
    this.err = err;
    this.task = task;
    this.enabled = enabled;
    showAt = System.nanoTime() + patience.toNanos();
  }

  /**
   * Shows nothing unless standard error is a terminal, which only the launcher can tell for sure.
   */
  static ProgressLine on(PrintWriter err, String task) {
    return new ProgressLine(err, task, Boolean.getBoolean("dbmsim.terminal"), PATIENCE);
  }

  @Override
  public void accept(Execution execution) {
    if (isDue()) {
      show(execution.machine().progress(), execution.cycle());
    }
  }

  boolean isDue() {
    return enabled && (bar != null || System.nanoTime() - showAt >= 0);
  }

  void show(double share, long cycle) {
    show(share, String.format(Locale.ROOT, "cycle %,d", cycle));
  }

  void show(double share, String detail) {
    long steps = Math.round(STEPS * Math.max(0, Math.min(1, share)));
    if (bar == null) {
      resume();
      bar =
          new ProgressBarBuilder()
              .setTaskName(Ascii.truncate(task, 20, "..."))
              .setInitialMax(STEPS)
              .startsFrom(steps, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    bar.stepTo(steps).setExtraMessage(detail);
  }

  /** Prints a warning on a line of its own. */
  void warn(String warning) {
    close();
    err.println("dbmsim: " + warning);
    err.flush();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      wipe();
    }
  }

  private synchronized void draw(String line) {
    if (!wiped) {
      err.print("\r" + line);
      err.flush();
    }
  }

  private synchronized void resume() {
    wiped = false;
  }

  private synchronized void wipe() {
    draw(" ".repeat(WIDTH) + "\r");
    wiped = true;
  }
}
