package dbmsim.configs.inspect.live;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Every signal's changes in the cycles from {@code from} up to {@code to}, packed.
 *
 * <p>For each cycle with a change the log has the cycles since the one before, then for each word
 * that changed its place plus one and the bits that flipped, then a zero. All are numbers of seven
 * bits to a byte. The words start as zero, so a stretch can be read without the one before it.
 */
final class Stretch {
  /** What the object and its entry in a cache take, besides the log. */
  private static final long OVERHEAD_BYTES = 128;

  private static final int DIGIT_BITS = 7;
  private static final int MORE = 1 << DIGIT_BITS;

  private final long from;
  private final long to;
  private final byte[] log;

  private Stretch(long from, long to, byte[] log) {
    this.from = from;
    this.to = to;
    this.log = log;
  }

  long from() {
    return from;
  }

  long to() {
    return to;
  }

  long bytes() {
    return log.length + OVERHEAD_BYTES;
  }

  /** Packs a trace of all the signals of a layout. */
  static final class Writer implements TraceSink {
    private final Layout layout;
    private final long from;
    private final long[] state;
    private byte[] log = new byte[1024];
    private int size;
    private int openingSize;
    private long cycle;

    Writer(Layout layout, long from) {
      this.layout = layout;
      this.from = from;
      state = new long[layout.words()];
      cycle = from;
    }

    @Override
    public void begin(List<Probe> signals) {}

    @Override
    public void cycle(long next) {
      if (size > 0) {
        put(0);
        openingSize = openingSize == 0 ? size : openingSize;
      }
      put(next - cycle);
      cycle = next;
    }

    @Override
    public void change(int signal, long[] words) {
      int place = layout.start(signal);
      for (long word : words) {
        if (word != state[place]) {
          put(place + 1);
          put(word ^ state[place]);
          state[place] = word;
        }
        place++;
      }
    }

    @Override
    public void end(long end) {
      put(0);
    }

    /** Whether it has this many bytes, of which the opening values take no more than half. */
    boolean holds(long bytes) {
      return openingSize > 0 && size >= Math.max(bytes, 2L * openingSize);
    }

    Stretch finish(long to) {
      return new Stretch(from, to, Arrays.copyOf(log, size));
    }

    private void put(long number) {
      if (size + Long.SIZE > log.length) {
        log = Arrays.copyOf(log, 2 * log.length);
      }
      long rest = number;
      for (; (rest & -MORE) != 0; rest >>>= DIGIT_BITS) {
        log[size++] = (byte) (rest | MORE);
      }
      log[size++] = (byte) rest;
    }
  }

  /** Unpacks the stretch, a cycle at a time. */
  final class Reader {
    private int at;
    private long next = from + take();

    /** The next cycle with a change, or {@link Kernel#NEVER}. */
    long nextCycle() {
      return next;
    }

    /** Makes that cycle's changes to {@code state}, and tells the place of each. */
    void apply(long[] state, IntConsumer changed) {
      for (int place = (int) take() - 1; place >= 0; place = (int) take() - 1) {
        state[place] ^= take();
        changed.accept(place);
      }
      next = at < log.length ? next + take() : Kernel.NEVER;
    }

    private long take() {
      long number = 0;
      for (int shift = 0; ; shift += DIGIT_BITS) {
        byte digit = log[at++];
        number |= (long) (digit & (MORE - 1)) << shift;
        if (digit >= 0) {
          return number;
        }
      }
    }
  }
}
