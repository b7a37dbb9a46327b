package dbmsim.configs.inspect.replay;

import dbmsim.configs.run.RunSpec;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.TableWriter;
import dbmsim.core.trace.VcdWriter;
import dbmsim.core.unit.Frequency;
import java.io.IOException;
import java.io.OutputStream;

/** The forms in which a window can be written. */
public enum TraceFormat {
  TABLE,
  CSV,
  VCD,
  PERFETTO,
  HTML;

  /**
   * A sink that has written everything when its window ends, and leaves {@code out} open. One that
   * is {@link java.io.Flushable} is flushed as the replay goes on.
   */
  TraceSink open(Scene scene, OutputStream out) throws IOException {
    Frequency clock = scene.execution().simulation().clock();
    RunSpec spec = scene.spec();
    return switch (this) {
      case TABLE -> new TableWriter(out);
      case CSV -> new CsvTrace(out, !scene.exactCsv(), scene.notes());
      case HTML -> new HtmlTrace(scene, out);
      case VCD -> new VcdWriter(out, clock);
      case PERFETTO ->
          new PerfettoTrace(out, clock, spec.machine().name() + " on " + spec.workload().name());
    };
  }
}
