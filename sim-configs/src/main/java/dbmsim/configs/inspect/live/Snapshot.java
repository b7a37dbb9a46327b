package dbmsim.configs.inspect.live;

import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.ValueText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes a trace of one cycle. */
final class Snapshot implements TraceSink {
  private final Map<String, LiveRun.Value> values = new LinkedHashMap<>();
  private List<Probe> signals = List.of();

  Map<String, LiveRun.Value> values() {
    return values;
  }

  @Override
  public void begin(List<Probe> traced) {
    signals = traced;
  }

  @Override
  public void cycle(long cycle) {}

  @Override
  public void change(int index, long[] words) {
    Probe signal = signals.get(index);
    String hex = ValueText.appendHex(new StringBuilder(), words).toString();
    values.put(signal.name(), new LiveRun.Value(hex, ValueText.of(signal, words)));
  }

  @Override
  public void end(long cycle) {}
}
