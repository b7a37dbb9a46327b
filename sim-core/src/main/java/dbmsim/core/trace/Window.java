package dbmsim.core.trace;

import static com.google.common.base.Preconditions.checkArgument;

import dbmsim.core.BadInputException;
import dbmsim.core.kernel.Kernel;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cycles to trace: {@code from} is included and {@code to} is not.
 *
 * @param changes for a window without a {@code to}: it ends once this many cycles have had a
 *     change, its first included. Otherwise {@link Kernel#NEVER}.
 */
public record Window(long from, long to, long changes) {
  public static final Window NONE = new Window(0, 0);
  public static final Window ALL = new Window(0, Kernel.NEVER);

  private static final Pattern RANGE = Pattern.compile("(\\d[\\d_]*)?:(?:(\\d[\\d_]*)(changes)?)?");

  public Window {
    checkArgument(0 <= from && from <= to, "%s:%s is no window", from, to);
    checkArgument(changes > 0 && (changes == Kernel.NEVER || to == Kernel.NEVER));
  }

  public Window(long from, long to) {
    this(from, to, Kernel.NEVER);
  }

  /** The window that lasts until {@code changes} cycles have had a change. */
  public static Window ofChanges(long from, long changes) {
    return new Window(from, Kernel.NEVER, changes);
  }

  /**
   * Reads {@code none}, {@code all}, {@code FROM:TO}, where either end may be left out, or {@code
   * FROM:Nchanges}.
   */
  public static Window parse(String text) {
    if (text.equals("none")) {
      return NONE;
    } else if (text.equals("all")) {
      return ALL;
    }
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      throw new BadInputException(
          "'"
              + text
              + "' is no window. Write none, all, or FROM:TO in cycles, such as 100:500."
              + " 100:500changes lasts until 500 cycles have had a change.");
    }
    long from = cycle(range.group(1), 0);
    long to = cycle(range.group(2), Kernel.NEVER);
    if (range.group(3) != null) {
      if (to == 0) {
        throw new BadInputException("the window '" + text + "' is empty: it needs a change.");
      }
      return ofChanges(from, to);
    } else if (from >= to) {
      throw new BadInputException("the window '" + text + "' is empty: TO must lie after FROM.");
    }
    return new Window(from, to);
  }

  public boolean isEmpty() {
    return from == to;
  }

  /** Whether only simulating can tell where the window ends. */
  public boolean countsChanges() {
    return changes != Kernel.NEVER;
  }

  /** The form that {@link #parse} reads. */
  @Override
  public String toString() {
    if (isEmpty()) {
      return "none";
    } else if (countsChanges()) {
      return from + ":" + changes + "changes";
    }
    return equals(ALL) ? "all" : from + ":" + (to == Kernel.NEVER ? "" : Long.toString(to));
  }

  private static long cycle(@Nullable String digits, long otherwise) {
    try {
      return digits == null ? otherwise : Long.parseLong(digits.replace("_", ""));
    } catch (NumberFormatException e) {
      throw new BadInputException("the cycle " + digits + " is too large.", e);
    }
  }
}
