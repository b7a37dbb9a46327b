package dbmsim.devices.parts.m68k.program;

import com.google.common.collect.ImmutableList;
import dbmsim.core.BadInputException;
import dbmsim.core.signal.Notation;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;

/** A statically linked program for the MC68030, read from an ELF file. It never changes. */
public final class Program {
  /** Memory that a program can be put into. */
  public interface Store {
    /** Makes the addresses from {@code from} up to {@code to} answer. */
    void open(int from, int to);

    /** Copies bytes from index {@code at} of {@code bytes} to any address that answers. */
    void write(int address, byte[] bytes, int at, int length);
  }

  private static final int ZEROS_AT_ONCE = 4096;

  private final String name;
  private final byte[] file;
  private final int entry;
  private final ImmutableList<Segment> segments;
  private final Symbols symbols;

  Program(String name, byte[] file, int entry, ImmutableList<Segment> segments, Symbols symbols) {
    this.name = name;
    this.file = file;
    this.entry = entry;
    this.segments = segments;
    this.symbols = symbols;
  }

  /**
   * Reads an ELF file, which errors call {@code name}.
   *
   * @throws BadInputException unless it is a static 68k executable
   */
  public static Program parse(byte[] elf, String name) {
    return new Executable(elf.clone(), name).read();
  }

  /** A program without symbols that begins at {@code address}, from words assembled by hand. */
  public static Program ofWords(String name, int address, int... words) {
    ByteBuffer code = ByteBuffer.allocate(Short.BYTES * words.length);
    for (int word : words) {
      code.putShort((short) word);
    }
    Segment segment = new Segment(address, code.capacity(), 0, code.capacity());
    return new Program(name, code.array(), address, ImmutableList.of(segment), new Symbols());
  }

  public String name() {
    return name;
  }

  /** The address of the first instruction. */
  public int entry() {
    return entry;
  }

  /** The first address past the program's segments. */
  public int end() {
    return segments.stream().mapToInt(Segment::end).max().orElseThrow();
  }

  /** Copies the code and data to their addresses, and clears the variables that start as zero. */
  public void loadInto(Store memory) {
    byte[] zeros = new byte[ZEROS_AT_ONCE];
    for (Segment segment : segments) {
      memory.open(segment.address(), segment.end());
      memory.write(segment.address(), file, segment.offset(), segment.stored());
      for (int left = segment.bytes() - segment.stored(); left > 0; left -= zeros.length) {
        memory.write(segment.end() - left, zeros, 0, Math.min(left, zeros.length));
      }
    }
  }

  /** Where a function, label or variable is. */
  public OptionalInt addressOf(String symbol) {
    return symbols.addressOf(symbol);
  }

  public Optional<String> functionAt(int address) {
    return symbols.functionAt(address);
  }

  /** The name of the section that holds an address, without its dot. */
  public Optional<String> sectionAt(int address) {
    return symbols.sectionAt(address);
  }

  /**
   * The place and the instruction that the file has there, as in {@code hash_join+0x1c: move.l
   * (a0)+,d0}. Where the file has nothing, only the place.
   */
  public String describe(int address) {
    return symbols.place(address) + instructionAt(address).map(at -> ": " + at.text()).orElse("");
  }

  private Optional<Disassembler.Instruction> instructionAt(int address) {
    for (Segment segment : segments) {
      if (address % 2 == 0 && segment.stores(address, 2)) {
        int skipped = address - segment.address();
        ByteBuffer code =
            ByteBuffer.wrap(file, segment.offset() + skipped, segment.stored() - skipped).slice();
        return Optional.of(Disassembler.instruction(code, address, symbols));
      }
    }
    return Optional.empty();
  }

  /** How people read a program counter that runs through this program. */
  public Notation notation() {
    return new Listing();
  }

  /** Remembers what it has said, since a trace shows the same few loops over and over. */
  private final class Listing implements Notation.Code {
    private final Map<Long, String> shown = new ConcurrentHashMap<>();

    @Override
    public String describe(long address) {
      return shown.computeIfAbsent(address, unused -> Program.this.describe((int) address));
    }

    /** Instructions differ in length, so earlier ones are found from the function's beginning. */
    @Override
    public List<Long> around(long address, int eachWay) {
      int here = (int) address;
      List<Long> lines = new ArrayList<>();
      for (int at = symbols.startOfFunctionAt(here); at < here; at = after(at)) {
        lines.add(Integer.toUnsignedLong(at));
      }
      lines.subList(0, Math.max(0, lines.size() - eachWay)).clear();
      lines.add(address);
      int most = lines.size() + eachWay;
      for (int at = after(here);
          lines.size() < most && instructionAt(at).isPresent();
          at = after(at)) {
        lines.add(Integer.toUnsignedLong(at));
      }
      return lines;
    }

    private int after(int address) {
      return address
          + instructionAt(address).map(Disassembler.Instruction::bytes).orElse(Short.BYTES);
    }

    @Override
    public OptionalLong addressOf(String symbol) {
      return symbols.addressOf(symbol).stream().mapToLong(Integer::toUnsignedLong).findFirst();
    }

    @Override
    public List<String> functions() {
      return symbols.functionNames();
    }
  }
}
