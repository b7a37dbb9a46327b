package dbmsim.devices.parts.m68k;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.param.ParameterException;
import dbmsim.core.unit.Size;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Main memory: big-endian bytes, accessed in aligned 32-bit words. Only the pages in use take real
 * memory. Accesses here are untimed; a master times them on the {@link Bus}.
 */
public final class Memory {
  /** The pointer to nothing. No memory answers there. */
  public static final int NIL = 0;

  /** The bytes in a word. */
  public static final int WORD = Integer.BYTES;

  private static final int BOTTOM = 0x1000;
  private static final int PAGE_BITS = 18;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private final Size size;
  private final long limit;
  private final Counter used;
  private final byte[][] pages;
  private int top = BOTTOM;

  public Memory(Scope scope, Size size) {
    this.size = size;
    limit = Math.min(size.bytes(), Integer.MAX_VALUE);
    used = scope.counter("used", "bytes", "Memory taken by relations, tables and results.");
    pages = new byte[(int) (limit >>> PAGE_BITS) + 1][];
  }

  /** Sets aside fresh, zeroed memory and gives its address. Nothing is ever given back. */
  public int allocate(long bytes) {
    if (top + bytes > limit) {
      throw new ParameterException(
          "memory.size",
          "the relations and results need more than the "
              + size.text()
              + " of simulated memory. Raise it (2 GiB at most), or use less data");
    }
    int address = top;
    top += (int) bytes;
    for (int page = address >>> PAGE_BITS; page <= top >>> PAGE_BITS; page++) {
      if (pages[page] == null) {
        pages[page] = new byte[1 << PAGE_BITS];
      }
    }
    used.add(bytes);
    return address;
  }

  public int read(int address) {
    return (int) WORDS.get(pageOf(address), address & PAGE_MASK);
  }

  public void write(int address, int word) {
    WORDS.set(pageOf(address), address & PAGE_MASK, word);
  }

  /** Copies bytes out of memory into {@code bytes} from index {@code at}. */
  public void read(int address, byte[] bytes, int at, int length) {
    for (int done = 0; done < length; ) {
      int run = runAt(address + done, length - done);
      System.arraycopy(pageOf(address + done), (address + done) & PAGE_MASK, bytes, at + done, run);
      done += run;
    }
  }

  /** Copies bytes from index {@code at} of {@code bytes} into memory. */
  public void write(int address, byte[] bytes, int at, int length) {
    for (int done = 0; done < length; ) {
      int run = runAt(address + done, length - done);
      System.arraycopy(bytes, at + done, pageOf(address + done), (address + done) & PAGE_MASK, run);
      done += run;
    }
  }

  private static int runAt(int address, int wanted) {
    return Math.min(wanted, PAGE_MASK + 1 - (address & PAGE_MASK));
  }

  private byte[] pageOf(int address) {
    if (address < BOTTOM || address >= top || address % WORD != 0) {
      throw new BusError(address);
    }
    return pages[address >>> PAGE_BITS];
  }
}
