package dbmsim.configs.inspect.replay;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.WideSignal;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads back a value change dump as dbmsim writes it, with one declaration or change to a line. */
final class VcdReader {
  private final BufferedReader in;
  private final Map<String, Probe> byCode = new LinkedHashMap<>();
  private final Map<String, ImmutableMap.Builder<Long, String>> legends = new HashMap<>();
  private final BigDecimal clockHz;
  private int unitExponent;

  /** What follows the declarations. */
  interface Listener {
    /** Returns whether to read on. */
    boolean cycle(long cycle);

    void change(Probe signal, long[] words);
  }

  /** Reads the declarations. A signal without a legend gets the notation given for its name. */
  VcdReader(BufferedReader in, BigDecimal clockHz, Function<String, Notation> notations)
      throws IOException {
    this.in = in;
    this.clockHz = clockHz;
    List<String> scopes = new ArrayList<>();
    String legend = "";
    for (String line = headerLine(); !line.startsWith("$enddefinitions"); line = headerLine()) {
      List<String> words = Splitter.on(' ').omitEmptyStrings().splitToList(line);
      if (line.startsWith("    ")) {
        legends
            .computeIfAbsent(legend, name -> ImmutableMap.builder())
            .put(Long.parseLong(words.get(0)), line.substring(line.indexOf(" = ") + 3));
      } else if (line.endsWith(":")) {
        legend = line.substring(0, line.length() - 1).strip();
      } else if (line.startsWith("$timescale")) {
        unitExponent = words.get(2).equals("ns") ? 9 : 12;
      } else if (line.startsWith("$scope")) {
        scopes.add(words.get(2));
      } else if (line.startsWith("$upscope")) {
        scopes.remove(scopes.size() - 1);
      } else if (line.startsWith("$var")) {
        String name = String.join(".", scopes) + "." + words.get(4);
        ImmutableMap.Builder<Long, String> names = legends.get(name);
        Notation notation =
            names == null ? notations.apply(name) : new Notation.Named(names.buildOrThrow());
        byCode.put(
            words.get(3), new WideSignal(name, Integer.parseInt(words.get(2)), notation, ""));
      }
    }
  }

  List<Probe> signals() {
    return List.copyOf(byCode.values());
  }

  void readChanges(Listener listener) throws IOException {
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.startsWith("#")) {
        BigDecimal cycles =
            new BigDecimal(line.substring(1)).multiply(clockHz).movePointLeft(unitExponent);
        if (!listener.cycle(cycles.setScale(0, RoundingMode.HALF_UP).longValue())) {
          return;
        }
      } else if (line.startsWith("b")) {
        int space = line.indexOf(' ');
        change(line.substring(space + 1), line.substring(1, space), listener);
      } else if (!line.startsWith("$")) {
        change(line.substring(1), line.substring(0, 1), listener);
      }
    }
  }

  private void change(String code, String bits, Listener listener) {
    Probe signal = byCode.get(code);
    if (signal == null) {
      throw new IllegalArgumentException("no signal has the code " + code);
    }
    BigInteger value = new BigInteger(bits, 2);
    long[] words = new long[signal.words()];
    for (int i = 0; i < words.length; i++) {
      words[i] = value.shiftRight(i * Long.SIZE).longValue();
    }
    listener.change(signal, words);
  }

  private String headerLine() throws IOException {
    String line = in.readLine();
    if (line == null) {
      throw new EOFException("the file ends within its declarations");
    }
    return line;
  }
}
