package dbmsim.cli;

import dbmsim.configs.study.Batch;
import dbmsim.configs.study.Point;
import java.io.PrintWriter;
import java.io.StringWriter;

/** Shows a batch's progress and its failures as they happen, and keeps the gravest exit code. */
final class BatchMonitor implements Batch.Listener, AutoCloseable {
  private final PrintWriter err;
  private final ProgressLine line;
  private int code = ExitCode.DONE;

  BatchMonitor(PrintWriter err, String task) {
    this.err = err;
    line = ProgressLine.on(err, task);
  }

  @Override
  public synchronized void progress(double share, int finished, int total) {
    if (line.isDue()) {
      line.show(share, finished + " of " + total + " points");
    }
  }

  @Override
  public synchronized void warn(String warning) {
    line.warn(warning);
  }

  @Override
  public synchronized void failed(Point point, Throwable cause) {
    line.close();
    StringWriter message = new StringWriter();
    code =
        Math.max(
            code,
            Failures.report(cause, point.spec().machine().catalog(), new PrintWriter(message)));
    err.print(
        "dbmsim: " + point.name() + " failed: " + message.toString().replaceFirst("^dbmsim: ", ""));
    err.flush();
  }

  synchronized int code() {
    return code;
  }

  @Override
  public synchronized void close() {
    line.close();
  }
}
