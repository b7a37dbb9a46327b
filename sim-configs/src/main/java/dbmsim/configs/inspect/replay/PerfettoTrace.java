package dbmsim.configs.inspect.replay;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.ValueText;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rational;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Streams a trace in the Trace Event format, which Perfetto reads. A part's states are spans on a
 * thread with the part's name. Plain numbers are counters, and any other signal is a thread of
 * spans. A span is written when it ends, since the format does not ask for order.
 */
final class PerfettoTrace implements TraceSink, Flushable {
  private static final String STATE = ".state";
  private static final String BUCKET = ".bucket";
  private static final int PROCESS = 1;

  /** Times are in microseconds. Whole nanoseconds, Perfetto's own unit, keep spans from overlap. */
  private static final int DECIMALS = 3;

  private record Span(String name, long cycle, BigDecimal time) {}

  private interface Output {
    void write() throws IOException;
  }

  private final JsonGenerator json;
  private final Rational microseconds;
  private final String title;
  private final Map<Integer, Span> open = new HashMap<>();
  private List<Probe> signals = List.of();
  private long cycle;
  private BigDecimal time = BigDecimal.ZERO;

  PerfettoTrace(OutputStream out, Frequency clock, String title) throws IOException {
    json = new JsonFactory().createGenerator(out).setPrettyPrinter(new EventPerLine());
    microseconds = Rational.of(1_000_000).over(clock.base());
    this.title = ValueText.printable(title);
  }

  @Override
  public void begin(List<Probe> signals) {
    this.signals = signals;
    unchecked(
        () -> {
          json.writeStartObject();
          json.writeStringField("displayTimeUnit", "ns");
          json.writeArrayFieldStart("traceEvents");
          name("process_name", PROCESS, title);
          for (int i = 0; i < signals.size(); i++) {
            if (!isCounter(signals.get(i))) {
              name("thread_name", thread(i), signals.get(i).name().replaceFirst("\\.state$", ""));
            }
          }
        });
  }

  @Override
  public void cycle(long cycle) {
    this.cycle = cycle;
    time =
        new BigDecimal(microseconds.numerator())
            .multiply(BigDecimal.valueOf(cycle))
            .divide(new BigDecimal(microseconds.denominator()), DECIMALS, RoundingMode.HALF_UP);
  }

  @Override
  public void change(int index, long[] words) {
    Probe signal = signals.get(index);
    if (isCounter(signal)) {
      unchecked(() -> count(signal, words));
      return;
    }
    unchecked(() -> close(index));
    boolean bucket = signal.name().endsWith(BUCKET);
    boolean idle = words[0] == 0 && (bucket || signal.name().endsWith(STATE));
    if (!idle) {
      open.put(
          index, new Span((bucket ? "bucket " : "") + ValueText.of(signal, words), cycle, time));
    }
  }

  @Override
  public void end(long cycle) {
    cycle(cycle);
    unchecked(
        () -> {
          for (int i = 0; i < signals.size(); i++) {
            close(i);
          }
          json.writeEndArray();
          json.writeEndObject();
          json.writeRaw('\n');
          json.flush();
        });
  }

  @Override
  public void flush() throws IOException {
    json.flush();
  }

  private static boolean isCounter(Probe signal) {
    return signal.notation().equals(Notation.DECIMAL) && !signal.name().endsWith(BUCKET);
  }

  /** A thread with the process's own number would count as its main thread. */
  private static int thread(int signal) {
    return PROCESS + 1 + signal;
  }

  private void name(String kind, int thread, String name) throws IOException {
    start("M", kind, thread);
    json.writeObjectFieldStart("args");
    json.writeStringField("name", name);
    finish();
  }

  private void count(Probe signal, long[] words) throws IOException {
    start("C", signal.name(), PROCESS);
    json.writeNumberField("ts", time);
    json.writeObjectFieldStart("args");
    json.writeFieldName("value");
    json.writeNumber(ValueText.decimal(words));
    finish();
  }

  private void close(int signal) throws IOException {
    Span span = open.remove(signal);
    if (span != null && span.cycle < cycle) {
      start("X", span.name, thread(signal));
      json.writeNumberField("ts", span.time);
      json.writeNumberField("dur", time.subtract(span.time));
      json.writeObjectFieldStart("args");
      json.writeNumberField("cycle", span.cycle);
      json.writeNumberField("cycles", cycle - span.cycle);
      finish();
    }
  }

  private void start(String phase, String name, int thread) throws IOException {
    json.writeStartObject();
    json.writeStringField("ph", phase);
    json.writeStringField("name", name);
    json.writeNumberField("pid", PROCESS);
    json.writeNumberField("tid", thread);
  }

  private void finish() throws IOException {
    json.writeEndObject();
    json.writeEndObject();
  }

  private static void unchecked(Output output) {
    try {
      output.write();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class EventPerLine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(",\n");
    }
  }
}
