package dbmsim.configs.inspect.verilog;

import dbmsim.core.trace.ValueText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Writes what a test bench replays. A line has a clock, a name, a number and a hex value. */
final class Vectors {
  static final String FILE = "vectors.txt";

  private final Writer out;

  Vectors(Writer out) {
    this.out = out;
  }

  void add(long clock, String name, int number, long value) {
    add(clock, name, number, Long.toHexString(value));
  }

  /** Word 0 is least significant. */
  void add(long clock, String name, int number, long[] words) {
    add(clock, name, number, ValueText.appendHex(new StringBuilder(), words).toString());
  }

  void add(long clock, String name, int number, String hex) {
    try {
      out.write(clock + " " + name + " " + number + " " + (hex.isEmpty() ? "0" : hex) + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Names the first clock that is left out. Without it, a bench knows that the file is cut short.
   */
  void end(long clock) {
    add(clock, "end", 0, 0);
  }
}
