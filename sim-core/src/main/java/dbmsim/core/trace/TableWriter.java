package dbmsim.core.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import java.io.BufferedWriter;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;

/**
 * Streams a trace as aligned text, a line for each change. Every line has its cycle, so that it
 * still makes sense after {@code grep}. The caller closes the stream.
 */
public final class TableWriter implements TraceSink, Flushable {
  private static final int CYCLE_DIGITS = 10;

  private final Writer out;
  private List<Probe> signals = List.of();
  private int nameWidth;
  private String cycle = "";

  public TableWriter(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
  }

  @Override
  public void begin(List<Probe> signals) {
    this.signals = signals;
    nameWidth = signals.stream().mapToInt(signal -> signal.name().length()).max().orElse(0);
    line("cycle", "signal", "value");
  }

  @Override
  public void cycle(long cycle) {
    this.cycle = Long.toString(cycle);
  }

  @Override
  public void change(int signal, long[] words) {
    line(cycle, signals.get(signal).name(), ValueText.of(signals.get(signal), words));
  }

  @Override
  public void end(long cycle) {
    flush();
  }

  @Override
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void line(String when, String name, String value) {
    try {
      out.append(Strings.padStart(when, CYCLE_DIGITS, ' '))
          .append("  ")
          .append(Strings.padEnd(name, nameWidth, ' '))
          .append("  ")
          .append(value)
          .append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
