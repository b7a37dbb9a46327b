package dbmsim.configs.input.io;

import dbmsim.core.BadInputException;
import java.util.Locale;

/** Refuses work that cannot fit in memory before any of it is allocated. */
public final class Heap {
  private static final class ShortageException extends BadInputException {
    ShortageException(String message) {
      super(message);
    }
  }

  private Heap() {}

  /** Whether more memory might have prevented a failure. */
  public static boolean isShortage(Throwable failure) {
    return failure instanceof OutOfMemoryError || failure instanceof ShortageException;
  }

  /** Throws unless {@code bytes} more will fit. {@code what} starts the message. */
  public static void require(long bytes, String what) {
    if (bytes <= free()) {
      return;
    }
    System.gc(); // Garbage counts as used until it is collected.
    if (bytes > free()) {
      throw new ShortageException(shortage(bytes, free(), what));
    }
  }

  /** Throws if {@code bytes} would not fit even in an empty heap, whatever else is running. */
  public static void requireWithinMaximum(long bytes, String what) {
    if (bytes > usable()) {
      throw new BadInputException(shortage(bytes, usable(), what));
    }
  }

  private static String shortage(long bytes, long room, String what) {
    long needed = bytes + Runtime.getRuntime().maxMemory() - room;
    return String.format(
        Locale.ROOT,
        "%s would take %,d MiB, but Java has %,d MiB free. Use less data, or give Java more"
            + " memory with DBMSIM_JAVA_OPTS=-Xmx%dg.",
        what,
        bytes >> 20,
        Math.max(0, room) >> 20,
        ((2 * needed) >> 30) + 1);
  }

  /** Leaves a tenth for the collector, which cannot fill the heap to its last byte. */
  private static long usable() {
    return Runtime.getRuntime().maxMemory() / 10 * 9;
  }

  private static long free() {
    Runtime runtime = Runtime.getRuntime();
    return usable() - (runtime.totalMemory() - runtime.freeMemory());
  }
}
