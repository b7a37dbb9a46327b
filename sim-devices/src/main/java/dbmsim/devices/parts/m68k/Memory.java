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
  private static final int[] ZEROS = new int[(1 << PAGE_BITS) / WORD];

  final Interlock interlock = new Interlock();

  private final Size size;
  private final long limit;
  private final int[][] pages;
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
    pages = new int[(int) (limit >>> PAGE_BITS) + 1][];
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
    return (address >= BOTTOM && address < top) || isOpened(address);
  }

  /** Reads an aligned long word. */
  @Override
  public int read(int address) {
    return wordAround(answering(aligned(address)));
  }

  /** The long word around any address, or 0 where nothing answers. */
  public int peek(int address) {
    return answers(address) ? wordAround(address) : 0;
  }

  /** Writes an aligned long word. */
  public void write(int address, int word) {
    writablePageOf(answering(aligned(address)))[indexOf(address)] = word;
  }

  /** Reads an unsigned number of one to four bytes, at any address. */
  int readBytes(int address, int bytes) {
    int value = 0;
    for (int at = address; at != address + bytes; at++) {
      value = value << Byte.SIZE | ((wordAround(answering(at)) >>> shiftOf(at)) & 0xFF);
    }
    return value;
  }

  /** Copies bytes out of memory into {@code bytes} from index {@code at}. */
  public void read(int address, byte[] bytes, int at, int length) {
    for (int done = 0; done < length; ) {
      int from = answering(address + done);
      int words = wholeWordsAt(from, length - done);
      int[] page = pages[from >>> PAGE_BITS];
      for (int n = 0, first = indexOf(from); n < words; n++) {
        WORDS.set(bytes, at + done + n * WORD, page[first + n]);
      }
      if (words == 0) {
        bytes[at + done++] = (byte) (wordAround(from) >>> shiftOf(from));
      }
      done += words * WORD;
    }
  }

  /** Copies bytes from index {@code at} of {@code bytes} into memory. */
  @Override
  public void write(int address, byte[] bytes, int at, int length) {
    for (int done = 0; done < length; ) {
      int to = answering(address + done);
      int words = wholeWordsAt(to, length - done);
      int[] page = writablePageOf(to);
      for (int n = 0, first = indexOf(to); n < words; n++) {
        page[first + n] = (int) WORDS.get(bytes, at + done + n * WORD);
      }
      if (words == 0) {
        writeWithinWord(to, 1, bytes[at + done++]);
      }
      done += words * WORD;
    }
  }

  /** The long word around an address that is known to {@linkplain #answers answer}. */
  int wordAround(int address) {
    return pages[address >>> PAGE_BITS][indexOf(address)];
  }

  /** Writes the low bytes of {@code value} within one long word that is known to answer. */
  void writeWithinWord(int address, int bytes, int value) {
    int[] page = writablePageOf(address);
    int shift = shiftOf(address + bytes - 1);
    int mask = Sizes.mask(bytes) << shift;
    page[indexOf(address)] = (page[indexOf(address)] & ~mask) | ((value << shift) & mask);
  }

  private boolean isOpened(int address) {
    for (int i = opened.length - 2; i >= 0; i -= 2) {
      if (address >= opened[i] && address <= opened[i + 1]) {
        return true;
      }
    }
    return false;
  }

  private ParameterException tooSmall(String whoNeeds) {
    return new ParameterException(
        "memory.size",
        whoNeeds
            + " more than the "
            + size.text()
            + " of simulated memory. Raise it (2 GiB at most), or use less data");
  }

  /** How many of the wanted bytes can be copied as long words of one page. */
  private static int wholeWordsAt(int address, int wanted) {
    return address % WORD == 0 ? Math.min(wanted, PAGE_MASK + 1 - (address & PAGE_MASK)) / WORD : 0;
  }

  private static int indexOf(int address) {
    return (address & PAGE_MASK) / WORD;
  }

  /** The bits that lie below a byte in its long word. */
  private static int shiftOf(int address) {
    return Byte.SIZE * (~address & (WORD - 1));
  }

  private static int aligned(int address) {
    if ((address & (WORD - 1)) != 0) {
      throw new BusError(address);
    }
    return address;
  }

  private int answering(int address) {
    if (!answers(address)) {
      throw new BusError(address);
    }
    return address;
  }

  private int[] writablePageOf(int address) {
    int[] page = pages[address >>> PAGE_BITS];
    if (page == ZEROS) {
      page = new int[ZEROS.length];
      pages[address >>> PAGE_BITS] = page;
    }
    return page;
  }
}
