package dbmsim.devices.parts.m68k.program;

import com.google.common.collect.ImmutableList;
import dbmsim.core.BadInputException;
import java.nio.ByteBuffer;
import net.fornwall.jelf.ElfException;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;
import net.fornwall.jelf.ElfSegment;

/** Reads an ELF file, and refuses any that an MC68030 without an operating system cannot run. */
final class Executable {
  private static final int MAGIC = 0x7f454c46;
  private static final int HEADER_BYTES = 52;
  private static final int SECTION_HEADER_BYTES = 40;

  /** The bits of {@code e_flags} that mark code for a ColdFire or a Fido. */
  private static final int OTHER_FAMILY = 0x0200_800f;

  /** No memory answers below this address, so that following a null pointer is a bus error. */
  private static final int LOWEST = 0x1000;

  private final byte[] file;
  private final String name;

  Executable(byte[] file, String name) {
    this.file = file;
    this.name = name;
  }

  Program read() {
    if (file.length < Integer.BYTES || ByteBuffer.wrap(file).getInt() != MAGIC) {
      throw refusal(file.length == 0 ? "it is empty" : "it is not an ELF file");
    }
    requireStored(0, HEADER_BYTES);
    try {
      ElfFile elf = ElfFile.from(file);
      checkKind(elf);
      checkTables(elf);
      Symbols symbols = new Symbols(elf);
      ImmutableList<Segment> segments = segments(elf, symbols.firstSection());
      int entry = (int) elf.e_entry;
      if (entry % 2 != 0 || segments.stream().noneMatch(segment -> segment.stores(entry, 2))) {
        throw refusal("no instruction is at its entry point, " + Symbols.hex(entry));
      }
      return new Program(name, file, entry, segments, symbols);
    } catch (BadInputException refused) {
      throw refused;
    } catch (RuntimeException e) {
      // The library follows a file's indices unchecked, so damage shows as any kind of exception.
      throw new BadInputException(message("its ELF tables are damaged"), e);
    }
  }

  private void checkKind(ElfFile elf) {
    if (elf.e_machine != ElfFile.ARCH_68k || !elf.is32Bits() || elf.ei_data != ElfFile.DATA_MSB) {
      throw refusal("it is for another processor. Build it with m68k-linux-gnu-gcc -m68030");
    }
    if ((elf.e_flags & OTHER_FAMILY) != 0) {
      throw refusal("it is for a ColdFire or a Fido. Build it with -m68030");
    }
    if (elf.e_type == ElfFile.ET_REL) {
      throw refusal("it is an object file. Link it, with -static");
    }
    if (elf.e_type == ElfFile.ET_DYN) {
      throw refusal("it is a shared library or is position-independent. Link it with -static");
    }
    if (elf.e_type != ElfFile.ET_EXEC) {
      throw refusal("it is an ELF file of another kind (type " + elf.e_type + ")");
    }
  }

  /** The library sizes its arrays by what the sections claim, so their claims are checked first. */
  private void checkTables(ElfFile elf) {
    requireStored(elf.e_phoff, (long) elf.e_phnum * elf.e_phentsize);
    requireStored(elf.e_shoff, (long) elf.e_shnum * SECTION_HEADER_BYTES);
    if (elf.e_shnum > 0 && elf.e_shentsize != SECTION_HEADER_BYTES) {
      throw new ElfException("section headers of " + elf.e_shentsize + " bytes");
    }
    ByteBuffer bytes = ByteBuffer.wrap(file);
    for (int index = 0; index < elf.e_shnum; index++) {
      int header = (int) elf.e_shoff + index * SECTION_HEADER_BYTES;
      int type = bytes.getInt(header + 4);
      int offset = bytes.getInt(header + 16);
      int size = bytes.getInt(header + 20);
      if (type != ElfSectionHeader.SHT_NOBITS) {
        requireStored(offset, size);
      }
    }
  }

  private ImmutableList<Segment> segments(ElfFile elf, int firstSection) {
    ImmutableList.Builder<Segment> segments = ImmutableList.builder();
    for (int index = 0; index < elf.e_phnum; index++) {
      ElfSegment header = elf.getProgramHeader(index);
      if (header.p_type == ElfSegment.PT_DYNAMIC || header.p_type == ElfSegment.PT_INTERP) {
        throw refusal("it is linked dynamically. Link it with -static");
      }
      if (header.p_type == ElfSegment.PT_LOAD && header.p_memsz != 0) {
        segments.add(segment(header, firstSection));
      }
    }
    return segments.build();
  }

  private Segment segment(ElfSegment header, int firstSection) {
    long start = header.p_vaddr & 0xffff_ffffL;
    long end = start + (header.p_memsz & 0xffff_ffffL);
    if (header.p_filesz != 0) {
      requireStored(header.p_offset, header.p_filesz);
    }
    // The linker pads the first segment down to a page's edge with the file's own headers.
    boolean padded = header.p_offset == 0 && firstSection >= LOWEST && header.p_filesz >= LOWEST;
    int padding = padded ? (int) Math.max(0, LOWEST - start) : 0;
    if (start + padding < LOWEST || end > Integer.MAX_VALUE) {
      throw refusal(
          ("it has a segment from 0x%x to 0x%x, and memory reaches from 0x%x to 0x%x at most."
                  + " Link it with -Wl,-Ttext-segment=0x10000")
              .formatted(start, end, LOWEST, Integer.MAX_VALUE));
    }
    if (header.p_filesz > end - start) {
      throw new ElfException("a segment stores more than it holds");
    }
    return new Segment(
        (int) start + padding,
        (int) (end - start) - padding,
        (int) header.p_offset + padding,
        (int) header.p_filesz - padding);
  }

  private void requireStored(long offset, long bytes) {
    if (offset < 0 || bytes < 0 || offset + bytes > file.length) {
      throw refusal("it is cut short, or damaged: it ends after " + file.length + " bytes");
    }
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(message(cause));
  }

  private String message(String cause) {
    return name + " is no MC68030 executable: " + cause;
  }
}
