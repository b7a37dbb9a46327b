package dbmsim.configs.report;

import com.google.common.base.Ascii;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.ValueText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Keeps as much of a traced window as a page has room for. */
public final class Waveform implements TraceSink {
  private static final int MOST_SIGNALS = 400;

  /** What a name takes on the page besides its text: its value and the punctuation. */
  private static final int NAME_CHARACTERS = 12;

  /**
   * One signal's history.
   *
   * @param names the text of each value; of a program counter, only those that it took
   * @param changes for each change, the cycles since the one before and the value, both in
   *     hexadecimal and each followed by a space
   */
  public record Track(
      String name,
      int width,
      String description,
      String notation,
      Map<Long, String> names,
      String changes) {}

  /** The cycles from {@code from} up to {@code to}, and whether the trace holds more. */
  public record Data(long from, long to, boolean cut, int signalsLeftOut, List<Track> signals) {}

  private final int mostCharacters;
  private final Map<Integer, Map<Long, String>> instructions = new HashMap<>();
  private List<Probe> signals = List.of();
  private StringBuilder[] changes = new StringBuilder[0];
  private long[] changedAt = new long[0];
  private long from = -1;
  private long cycle;
  private long characters;
  private boolean cut;

  public Waveform(int mostCharacters) {
    this.mostCharacters = mostCharacters;
  }

  @Override
  public void begin(List<Probe> traced) {
    signals = traced;
    changedAt = new long[Math.min(MOST_SIGNALS, traced.size())];
    changes = new StringBuilder[changedAt.length];
    Arrays.setAll(changes, unused -> new StringBuilder());
  }

  @Override
  public void cycle(long next) {
    if (from < 0) {
      from = next;
      Arrays.fill(changedAt, from);
    }
    if (!cut) {
      cycle = next;
      cut = characters > mostCharacters;
    }
  }

  @Override
  public void change(int signal, long[] words) {
    if (cut || signal >= changes.length) {
      return;
    }
    StringBuilder text = changes[signal];
    int before = text.length();
    text.append(Long.toHexString(cycle - changedAt[signal])).append(' ');
    changedAt[signal] = cycle;
    characters += ValueText.appendHex(text, words).append(' ').length() - before;
    if (signals.get(signal).notation() instanceof Notation.Code) {
      Map<Long, String> seen = instructions.computeIfAbsent(signal, unused -> new TreeMap<>());
      if (!seen.containsKey(words[0])) {
        String instruction = ValueText.of(signals.get(signal), words);
        seen.put(words[0], instruction);
        characters += instruction.length() + NAME_CHARACTERS;
      }
    }
  }

  @Override
  public void end(long end) {
    if (!cut) {
      // A run's last instant has changes of its own.
      cycle = Math.max(end, cycle + 1);
    }
  }

  /** Whether it is full, and ignores the rest. */
  public boolean isCut() {
    return cut;
  }

  /** What it has kept, if it was given any cycle. */
  public Optional<Data> data() {
    if (from < 0) {
      return Optional.empty();
    }
    List<Track> tracks = new ArrayList<>();
    for (int i = 0; i < changes.length; i++) {
      Probe signal = signals.get(i);
      Notation notation = signal.notation();
      tracks.add(
          new Track(
              signal.name(),
              signal.width(),
              signal.description(),
              kindOf(notation),
              notation instanceof Notation.Named named
                  ? named.names()
                  : instructions.getOrDefault(i, Map.of()),
              changes[i].toString()));
    }
    return Optional.of(new Data(from, cycle, cut, signals.size() - tracks.size(), tracks));
  }

  private static String kindOf(Notation notation) {
    if (notation instanceof Notation.Plain plain) {
      return Ascii.toLowerCase(plain.name());
    }
    return notation instanceof Notation.Code ? "code" : "named";
  }
}
