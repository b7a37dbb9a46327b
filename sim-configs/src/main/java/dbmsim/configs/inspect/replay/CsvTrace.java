package dbmsim.configs.inspect.replay;

import dbmsim.configs.input.csv.CsvWriter;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.ValueText;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;

/** Streams a trace as CSV, a row for each change, with the value both as a number and as text. */
final class CsvTrace implements TraceSink, Flushable {
  private final CsvWriter csv;
  private final Consumer<String> notes;
  private List<Probe> signals = List.of();
  private String cycle = "";

  CsvTrace(OutputStream out, boolean guardFormulas, Consumer<String> notes) {
    csv = new CsvWriter(out, guardFormulas);
    this.notes = notes;
  }

  @Override
  public void begin(List<Probe> signals) {
    this.signals = signals;
    row("cycle", "signal", "value", "text");
  }

  @Override
  public void cycle(long cycle) {
    this.cycle = Long.toString(cycle);
  }

  @Override
  public void change(int index, long[] words) {
    Probe signal = signals.get(index);
    String value = words.length == 1 ? ValueText.decimal(words) : ValueText.hex(signal, words);
    row(cycle, signal.name(), value, ValueText.unquoted(signal, words));
  }

  @Override
  public void end(long cycle) {
    flush();
    csv.guardWarning().ifPresent(notes);
  }

  @Override
  public void flush() {
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void row(String... cells) {
    try {
      csv.writeRow(List.of(cells));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
