package dbmsim.devices.conventional.computer;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.math.LongMath;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.signal.Signal;
import java.math.RoundingMode;

/** Hands out the pages of memory, and refuses to hand out more than there are. */
public final class Workspace {
  private final int limit;
  private final int pageBytes;
  private final Counter peak;
  private final Signal level;
  private int taken;

  /** The limit, in pages, counts the input and output buffers as well as the workspace proper. */
  Workspace(Scope scope, int limit, int pageBytes) {
    this.limit = limit;
    this.pageBytes = pageBytes;
    peak = scope.counter("peak_pages", "pages", "The most pages in use at once, buffers included.");
    level = scope.number("pages", limit, "The pages in use, buffers included.");
  }

  byte[] takePage() {
    return take(pageBytes);
  }

  /** Takes enough whole pages for {@code bytes}. */
  public byte[] take(long bytes) {
    int pages = (int) LongMath.divide(bytes, pageBytes, RoundingMode.CEILING);
    checkState(
        taken + pages <= limit,
        "%s more pages exceed the workspace: %s of %s are in use",
        pages,
        taken,
        limit);
    taken += pages;
    peak.raiseTo(taken);
    level.set(taken);
    return new byte[pages * pageBytes];
  }

  public void release(byte[] area) {
    taken -= area.length / pageBytes;
    level.set(taken);
  }

  public int taken() {
    return taken;
  }
}
