package dbmsim.configs.run;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dbmsim.core.BadInputException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.relation.Digits;
import dbmsim.core.trace.Window;
import java.math.BigDecimal;
import java.util.List;

/**
 * How a run is carried out and recorded. None of this changes its timing or its result.
 *
 * @param signals globs for the signals to trace; none means every signal
 * @param maxCycles the most cycles that the run may take, or {@link Kernel#NEVER}
 * @param exactCsv whether to leave alone the cells that a spreadsheet would run as formulas
 */
public record RunOptions(
    Window trace, ImmutableList<String> signals, long maxCycles, boolean exactCsv) {
  public static final RunOptions DEFAULT =
      new RunOptions(Window.ofChanges(0, 20_000), ImmutableList.of(), Kernel.NEVER, false);

  public RunOptions {
    checkArgument(maxCycles > 0, "the most cycles must be positive");
  }

  public RunOptions withTrace(Window window) {
    return new RunOptions(window, signals, maxCycles, exactCsv);
  }

  public RunOptions withSignals(List<String> globs) {
    return new RunOptions(trace, ImmutableList.copyOf(globs), maxCycles, exactCsv);
  }

  public RunOptions withMaxCycles(long most) {
    return new RunOptions(trace, signals, most, exactCsv);
  }

  public RunOptions withExactCsv(boolean exact) {
    return new RunOptions(trace, signals, maxCycles, exact);
  }

  /** Reads a cycle limit: {@code none}, or a whole number such as 1_000_000 or 1e9. */
  public static long parseMaxCycles(String text) {
    if (text.equals("none")) {
      return Kernel.NEVER;
    }
    return Digits.parse(text.replace("_", ""))
        .filter(most -> most.signum() > 0 && most.stripTrailingZeros().scale() <= 0)
        .map(most -> most.min(BigDecimal.valueOf(Kernel.NEVER)).longValueExact())
        .orElseThrow(
            () ->
                new BadInputException(
                    "'" + text + "' is neither a whole number above 0 nor none."));
  }
}
