package dbmsim.devices.parts.m68k;

import dbmsim.core.model.Scope;
import dbmsim.core.param.ParameterException;
import dbmsim.core.unit.Size;
import dbmsim.devices.parts.m68k.program.Program;
import dbmsim.devices.parts.watch.Places;
import dbmsim.devices.parts.watch.Words;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Main memory: big-endian bytes, which answer where they have been allocated or opened. Only the
 * pages that have been written take real memory. Accesses here are untimed; a master times them on
 * the {@link Bus}.
 */
public final class Memory implements Program.Store, Words {
  /** The pointer to nothing. No memory answers there. */
  public static final int NIL = 0;

  /** The bytes in a word. */
  public static final int WORD = Integer.BYTES;

  private static final int BOTTOM = 0x1000;
  private static final int PAGE_BITS = 18;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  /** Stands for every page that has not been written. */
  private static final byte[] ZEROS = new byte[1 << PAGE_BITS];

  final Interlock interlock = new Interlock();

  private final Size size;
  private final long limit;
  private final byte[][] pages;
  private final @Nullable Places places;
  private int top = BOTTOM;
  private LongSupplier usedUpTo = () -> top;

  /** The first and last address of each opened range. */
  private int[] opened = {};

  public Memory(Scope scope, Size size) {
    this.size = size;
    limit = Math.min(size.bytes(), Integer.MAX_VALUE);
    scope.counter(
        "used",
        "bytes",
        "Memory taken by relations, tables and results.",
        () -> usedUpTo.getAsLong() - BOTTOM);
    pages = new byte[(int) (limit >>> PAGE_BITS) + 1][];
    Arrays.fill(pages, ZEROS);
    places = Places.of(scope);
  }

  /** Where the followed tuples lie in it, if the run has a witness. */
  public @Nullable Places places() {
    return places;
  }

  /** Sets aside fresh, zeroed memory and gives its address. Nothing is ever given back. */
  public int allocate(long bytes) {
    if (top + bytes > limit) {
      throw exhausted();
    }
    int address = top;
    top += (int) bytes;
    return address;
  }

  /**
   * Hands all that is left to a program as its heap, and gives the address at which that ends.
   *
   * @param free tells how far the program has used it
   */
  public int allocateRest(LongSupplier free) {
    usedUpTo = free;
    top = (int) limit & -WORD;
    return top;
  }

  /** The error for a query that has run out of memory. */
  public ParameterException exhausted() {
    return tooSmall("the relations and results need");
  }

  /** Makes the long words that hold the bytes from {@code from} up to {@code to} answer. */
  @Override
  public void open(int from, int to) {
    if (from != to) {
      // A full 2 GiB is one byte more than the limit can say.
      long end = Integer.toUnsignedLong(to);
      if (end > limit && end != size.bytes()) {
        throw tooSmall("the program needs");
      }
      opened = Arrays.copyOf(opened, opened.length + 2);
      opened[opened.length - 2] = from & -WORD;
      opened[opened.length - 1] = (to - 1) | (WORD - 1);
    }
  }

  /** Whether there is memory at {@code address}. To touch any other is a {@link BusError}. */
  @Override
  public boolean answers(int address) {
    if (address >= BOTTOM && address < top) {
      return true;
    }
    for (int i = opened.length - 2; i >= 0; i -= 2) {
      if (address >= opened[i] && address <= opened[i + 1]) {
        return true;
      }
    }
    return false;
  }

  /** Reads an aligned long word. */
  @Override
  public int read(int address) {
    return (int) WORDS.get(pageOf(aligned(address)), address & PAGE_MASK);
  }

  /** Writes an aligned long word. */
  public void write(int address, int word) {
    WORDS.set(writablePageOf(aligned(address)), address & PAGE_MASK, word);
  }

  /** Reads an unsigned number of one to four bytes, at any address. */
  public int readBytes(int address, int bytes) {
    int value = 0;
    for (int at = address; at != address + bytes; at++) {
      value = value << Byte.SIZE | Byte.toUnsignedInt(pageOf(at)[at & PAGE_MASK]);
    }
    return value;
  }

  /** Writes the low one to four bytes of {@code value}, at any address. */
  public void writeBytes(int address, int bytes, int value) {
    for (int i = 0; i < bytes; i++) {
      int at = address + i;
      writablePageOf(at)[at & PAGE_MASK] = (byte) (value >> (Byte.SIZE * (bytes - 1 - i)));
    }
  }

  /** Copies bytes out of memory into {@code bytes} from index {@code at}. */
  public void read(int address, byte[] bytes, int at, int length) {
    for (int done = 0; done < length; ) {
      int from = address + done;
      int run = runAt(from, length - done);
      System.arraycopy(pageOf(from), from & PAGE_MASK, bytes, at + done, run);
      done += run;
    }
  }

  /** Copies bytes from index {@code at} of {@code bytes} into memory. */
  @Override
  public void write(int address, byte[] bytes, int at, int length) {
    for (int done = 0; done < length; ) {
      int to = address + done;
      int run = runAt(to, length - done);
      System.arraycopy(bytes, at + done, writablePageOf(to), to & PAGE_MASK, run);
      done += run;
    }
  }

  private ParameterException tooSmall(String whoNeeds) {
    return new ParameterException(
        "memory.size",
        whoNeeds
            + " more than the "
            + size.text()
            + " of simulated memory. Raise it (2 GiB at most), or use less data");
  }

  private static int runAt(int address, int wanted) {
    return Math.min(wanted, PAGE_MASK + 1 - (address & PAGE_MASK));
  }

  private static int aligned(int address) {
    if (address % WORD != 0) {
      throw new BusError(address);
    }
    return address;
  }

  private byte[] pageOf(int address) {
    if (!answers(address)) {
      throw new BusError(address);
    }
    return pages[address >>> PAGE_BITS];
  }

  private byte[] writablePageOf(int address) {
    byte[] page = pageOf(address);
    if (page == ZEROS) {
      page = new byte[ZEROS.length];
      pages[address >>> PAGE_BITS] = page;
    }
    return page;
  }
}
