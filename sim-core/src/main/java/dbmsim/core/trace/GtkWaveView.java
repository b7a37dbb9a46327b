package dbmsim.core.trace;

import com.google.common.base.Strings;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.unit.Frequency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A GTKWave save file for a dump, and the translate filter that names its values. The view lists
 * every signal in its own notation, zoomed to fit.
 *
 * <p>A filter maps a value's digits to a name and knows nothing of signals. So that one file can
 * serve them all, named signals are read in binary, and each table of names has a length of its
 * own: a signal is widened to that length by repeating its top bit.
 */
public final class GtkWaveView {
  public static final String FILE = "trace.gtkw";
  public static final String NAMES_FILE = "trace.names";

  /** How every save file begins. */
  public static final String MARK = "[*] dbmsim\n";

  /** How every filter begins. */
  public static final String NAMES_MARK = "# dbmsim\n";

  /** GTKWave finds files by their place relative to the save file, so any folder will do. */
  private static final String FOLDER = "/dbmsim/";

  /** What the window's size and the two panes on its left leave for the waves. */
  private static final int WAVE_PIXELS = 700;

  /** At zoom -z, GTKWave gives this many pixels to 2^z units of time. */
  private static final int FRAME_PIXELS = 200;

  // GTKWave's flags for a trace.
  private static final int HEX = 0x2;
  private static final int DECIMAL = 0x4;
  private static final int BINARY = 0x8;
  private static final int RIGHT_JUSTIFIED = 0x20;
  private static final int ASCII = 0x800;
  private static final int TRANSLATED = 0x2000;

  private record Table(Notation.Named named, int width) {}

  private final Map<Table, Integer> lengths = new HashMap<>();
  private final StringBuilder traces = new StringBuilder();
  private final StringBuilder names = new StringBuilder(NAMES_MARK);

  public GtkWaveView(List<Probe> signals) {
    signals.forEach(this::add);
  }

  /** The text of {@link #NAMES_FILE}. */
  public String names() {
    return names.toString();
  }

  /** The text of {@link #FILE}, for a dump of {@code cycles} that lies beside it. */
  public String text(String dumpFile, Frequency clock, Window cycles) {
    double span = new Timescale(clock).unitsIn(Math.max(1, cycles.to() - cycles.from()));
    double zoom = StrictMath.log(span * FRAME_PIXELS / WAVE_PIXELS) / StrictMath.log(2);
    return MARK
        + ("[dumpfile] \"" + FOLDER + dumpFile + "\"\n")
        + ("[savefile] \"" + FOLDER + FILE + "\"\n")
        + "[size] 1340 740\n[sst_width] 180\n[signals_width] 320\n"
        + String.format(Locale.ROOT, "*%.6f -1\n", -Math.max(0, zoom))
        + traces;
  }

  private void add(Probe signal) {
    // GTKWave would show only what follows the last dot.
    String label = "{" + signal.name().replace('.', '/') + "}";
    int width = signal.width();
    String vector = signal.name() + (width == 1 ? "" : "[" + (width - 1) + ":0]");
    if (!(signal.notation() instanceof Notation.Named named)) {
      flags(
          switch (signal.notation() instanceof Notation.Plain plain ? plain : Notation.Plain.HEX) {
            case DECIMAL -> DECIMAL;
            case HEX, BITS, LIST -> HEX;
            case TEXT -> ASCII;
          });
      traces.append("+" + label + " " + vector).append('\n');
      return;
    }
    int length = lengthOf(new Table(named, width));
    flags(BINARY | TRANSLATED);
    traces.append("^1 " + FOLDER + NAMES_FILE + "\n#" + label);
    for (int bit = width - length; bit < width; bit++) {
      traces.append(width == 1 ? " " : " (" + Math.max(0, bit) + ")").append(vector);
    }
    traces.append('\n');
  }

  private void flags(int format) {
    traces.append('@').append(Integer.toHexString(format | RIGHT_JUSTIFIED)).append('\n');
  }

  /** The digits of a table's values. A table that is seen for the first time joins the filter. */
  private int lengthOf(Table table) {
    Integer known = lengths.get(table);
    if (known != null) {
      return known;
    }
    int length = Math.max(2, table.width()); // GTKWave draws a single bit as a line, without text.
    while (lengths.containsValue(length)) {
      length++;
    }
    lengths.put(table, length);
    for (Map.Entry<Long, String> name : table.named().names().entrySet()) {
      String bits = Strings.padStart(Long.toBinaryString(name.getKey()), table.width(), '0');
      names.append(Strings.padStart(bits, length, bits.charAt(0)));
      names.append(' ').append(ValueText.printable(name.getValue())).append('\n');
    }
    return length;
  }
}
