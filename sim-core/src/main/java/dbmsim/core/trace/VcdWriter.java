package dbmsim.core.trace;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.unit.Frequency;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Streams a trace as an IEEE 1364 value change dump, in constant memory. A change allocates
 * nothing: its binary digits come from a table, eight at a time, straight into a buffer.
 *
 * <p>A failed write is thrown as an {@link UncheckedIOException}. The caller closes the stream.
 */
public final class VcdWriter implements TraceSink, Flushable {
  /** How every dump begins. */
  public static final String MARK = "$version dbmsim $end\n";

  private static final int FLUSH_AT = 1 << 18;

  /** Room beyond a value's digits: for its code, a time stamp, and the last eight-byte store. */
  private static final int SLACK = 256;

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final long[] BINARY_DIGITS =
      IntStream.range(0, 256).mapToLong(VcdWriter::binaryDigits).toArray();

  private final OutputStream out;
  private final Frequency clock;
  private final Timescale timescale;
  private byte[] buffer = new byte[0];
  private int size;

  /** What follows each signal's digits, packed into the top bytes of a long. */
  private long[] endings = new long[0];

  private long lastCycle = -1;
  private boolean dumping;

  public VcdWriter(OutputStream out, Frequency clock) {
    this.out = out;
    this.clock = clock;
    timescale = new Timescale(clock);
  }

  @Override
  public void begin(List<Probe> signals) {
    endings = new long[signals.size()];
    for (int i = 0; i < endings.length; i++) {
      String ending = (signals.get(i).width() == 1 ? "" : " ") + VcdHeader.code(i) + "\n";
      endings[i] = (long) EIGHT_BYTES.get(Arrays.copyOf(ending.getBytes(US_ASCII), Long.BYTES), 0);
    }
    int widest = signals.stream().mapToInt(Probe::words).max().orElse(0) * Long.SIZE;
    byte[] header = (MARK + VcdHeader.of(signals, clock, timescale.unit())).getBytes(UTF_8);
    buffer = Arrays.copyOf(header, Math.max(header.length, FLUSH_AT) + widest + SLACK);
    size = header.length;
  }

  @Override
  public void cycle(long cycle) {
    boolean first = lastCycle < 0;
    stamp(cycle);
    if (first) {
      put("$dumpvars\n");
      dumping = true;
    }
  }

  @Override
  public void change(int signal, long[] words) {
    if (size >= FLUSH_AT) {
      drain();
    }
    long ending = endings[signal];
    int at = size;
    if (ending >>> 56 == ' ') {
      buffer[at++] = 'b';
      int top = words.length - 1;
      while (top > 0 && words[top] == 0) {
        top--;
      }
      at = putBits(words[top], Long.SIZE - Long.numberOfLeadingZeros(words[top] | 1), at);
      for (int word = top - 1; word >= 0; word--) {
        at = putBits(words[word], Long.SIZE, at);
      }
    } else {
      buffer[at++] = (byte) ('0' + (words[0] & 1));
    }
    EIGHT_BYTES.set(buffer, at, ending);
    size = at + Long.BYTES - (Long.numberOfTrailingZeros(ending) >>> 3);
  }

  @Override
  public void end(long cycle) {
    if (cycle > lastCycle) {
      stamp(cycle);
    }
    endDump();
    drain();
  }

  @Override
  public void flush() {
    drain();
  }

  /** Writes the low {@code count} bits. The last store may overshoot; what follows covers that. */
  private int putBits(long word, int count, int at) {
    long rest = word << (Long.SIZE - count);
    for (int done = 0; done < count; done += Byte.SIZE) {
      EIGHT_BYTES.set(buffer, at + done, BINARY_DIGITS[(int) (rest >>> 56)]);
      rest <<= Byte.SIZE;
    }
    return at + count;
  }

  private void stamp(long cycle) {
    if (size >= FLUSH_AT) {
      drain();
    }
    endDump();
    buffer[size++] = '#';
    size = timescale.write(cycle, buffer, size);
    buffer[size++] = '\n';
    lastCycle = cycle;
  }

  private void endDump() {
    if (dumping) {
      put("$end\n");
      dumping = false;
    }
  }

  private void put(String keyword) {
    System.arraycopy(keyword.getBytes(US_ASCII), 0, buffer, size, keyword.length());
    size += keyword.length();
  }

  private void drain() {
    try {
      out.write(buffer, 0, size);
      size = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long binaryDigits(int value) {
    long digits = 0;
    for (int bit = Byte.SIZE - 1; bit >= 0; bit--) {
      digits = (digits << Byte.SIZE) | ('0' + ((value >> bit) & 1));
    }
    return digits;
  }
}
