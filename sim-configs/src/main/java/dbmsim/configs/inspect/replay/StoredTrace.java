package dbmsim.configs.inspect.replay;

import dbmsim.configs.input.io.TextFiles;
import dbmsim.core.BadInputException;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.SignalGlobs;
import dbmsim.core.trace.Window;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Plays a window of a saved {@code trace.vcd} into a sink, as a replay would. */
final class StoredTrace implements VcdReader.Listener {
  private final Window window;
  private final TraceSink sink;
  private final List<Probe> shown;
  private final Map<Probe, Integer> places = new HashMap<>();

  /** The values from before the window, with which it opens. */
  private final List<long[]> opening;

  private boolean open;
  private long first = -1;
  private long cycle;
  private long announced;

  private StoredTrace(Window window, List<Probe> shown, TraceSink sink) {
    this.window = window;
    this.shown = shown;
    this.sink = sink;
    shown.forEach(signal -> places.put(signal, places.size()));
    opening = new ArrayList<>(Collections.nCopies(shown.size(), new long[0]));
  }

  /**
   * Gives {@code sink} the part of {@code window} that the file holds, and says whether there is
   * any.
   *
   * @param today the machine's signals, whose notations serve for those of the same name
   */
  static boolean show(
      Path file,
      BigDecimal clockHz,
      List<Probe> today,
      Window window,
      List<String> globs,
      TraceSink sink) {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      VcdReader reader = new VcdReader(in, clockHz, name -> notationOf(name, today));
      StoredTrace trace =
          new StoredTrace(window, SignalGlobs.select(reader.signals(), globs), sink);
      reader.readChanges(trace);
      if (trace.first < 0 || trace.first >= window.to() || trace.cycle < window.from()) {
        return false;
      }
      trace.open();
      sink.end(Math.min(window.to(), trace.cycle));
      return true;
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BadInputException(file + ": this is not a trace as dbmsim writes it.", e);
    }
  }

  @Override
  public boolean cycle(long next) {
    if (first < 0) {
      first = Math.max(next, window.from());
    } else if (next > first) {
      open();
    }
    cycle = next;
    return next < window.to();
  }

  @Override
  public void change(Probe signal, long[] words) {
    Integer place = places.get(signal);
    if (place != null && !open) {
      opening.set(place, words);
    } else if (place != null) {
      if (announced != cycle) {
        announced = cycle;
        sink.cycle(cycle);
      }
      sink.change(place, words);
    }
  }

  private void open() {
    if (!open) {
      open = true;
      announced = first;
      sink.begin(shown);
      sink.cycle(first);
      for (int place = 0; place < shown.size(); place++) {
        sink.change(place, opening.get(place));
      }
    }
  }

  private static Notation notationOf(String name, List<Probe> today) {
    return today.stream()
        .filter(signal -> signal.name().equals(name))
        .map(Probe::notation)
        .filter(notation -> !(notation instanceof Notation.Named))
        // The file holds no program, and today's may have other instructions at its addresses.
        .map(notation -> notation instanceof Notation.Code ? Notation.HEX : notation)
        .findFirst()
        .orElse(Notation.DECIMAL);
  }
}
