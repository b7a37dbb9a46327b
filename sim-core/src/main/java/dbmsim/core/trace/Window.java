package dbmsim.core.trace;

import static com.google.common.base.Preconditions.checkArgument;

import dbmsim.core.BadInputException;
import dbmsim.core.kernel.Kernel;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cycles to trace: {@code from} is included and {@code to} is not. */
public record Window(long from, long to) {
  public static final Window NONE = new Window(0, 0);
  public static final Window ALL = new Window(0, Kernel.NEVER);

  private static final Pattern RANGE = Pattern.compile("(\\d[\\d_]*)?:(\\d[\\d_]*)?");

  public Window {
    checkArgument(0 <= from && from <= to, "%s:%s is no window", from, to);
  }

  /** Reads {@code none}, {@code all} or {@code FROM:TO}, where either end may be left out. */
  public static Window parse(String text) {
    if (text.equals("none")) {
      return NONE;
    } else if (text.equals("all")) {
      return ALL;
    }
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      throw new BadInputException(
          "'" + text + "' is no window. Write none, all, or FROM:TO in cycles, such as 100:500.");
    }
    long from = cycle(range.group(1), 0);
    long to = cycle(range.group(2), Kernel.NEVER);
    if (from >= to) {
      throw new BadInputException("the window '" + text + "' is empty: TO must lie after FROM.");
    }
    return new Window(from, to);
  }

  public boolean isEmpty() {
    return from == to;
  }

  /** The form that {@link #parse} reads. */
  @Override
  public String toString() {
    if (isEmpty()) {
      return "none";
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
