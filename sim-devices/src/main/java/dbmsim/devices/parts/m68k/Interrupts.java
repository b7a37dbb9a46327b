package dbmsim.devices.parts.m68k;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;

/** The priority encoder in front of the processor. Among lines of one level, the first wins. */
final class Interrupts {
  /** The level that cannot be masked. It interrupts once each time that it is reached. */
  static final int HIGHEST = 7;

  private record Source(InterruptLine line, int level, int vector) {}

  private final List<Source> sources = new ArrayList<>();
  private int level;
  private int vector;
  private boolean reachedHighest;

  void connect(InterruptLine line, int lineLevel, int lineVector) {
    checkArgument(lineLevel >= 1 && lineLevel <= HIGHEST, "no interrupt has level %s", lineLevel);
    sources.add(new Source(line, lineLevel, lineVector));
    line.onChange(this::encode);
    encode();
  }

  boolean isPending(int mask) {
    return level > mask || reachedHighest;
  }

  int level() {
    return level;
  }

  /** Gives the vector of the interrupt that is pending. */
  int acknowledge() {
    reachedHighest = false;
    return vector;
  }

  private void encode() {
    boolean wasHighest = level == HIGHEST;
    level = 0;
    for (int i = 0; i < sources.size(); i++) {
      Source source = sources.get(i);
      if (source.line.isHigh() && source.level > level) {
        level = source.level;
        vector = source.vector;
      }
    }
    reachedHighest = level == HIGHEST && (reachedHighest || !wasHighest);
  }
}
