package dbmsim.devices.parts.m68k.program;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;
import net.fornwall.jelf.ElfSymbol;
import net.fornwall.jelf.ElfSymbolTableSection;

/** The names that a program gives to its addresses. A stripped program has only its sections'. */
final class Symbols {
  private record Span(String name, int start, long end) {}

  private final NavigableMap<String, Integer> addresses = new TreeMap<>();
  private final NavigableMap<Integer, Span> sections = new TreeMap<>();
  private final NavigableMap<Integer, Span> functions = new TreeMap<>();
  private final NavigableMap<Integer, Span> variables = new TreeMap<>();

  /** No names at all. */
  Symbols() {}

  Symbols(ElfFile elf) {
    Map<Integer, Span> code = new HashMap<>();
    for (int index = 1; index < elf.e_shnum; index++) {
      ElfSectionHeader header = elf.getSection(index).header;
      if ((header.sh_flags & ElfSectionHeader.FLAG_ALLOC) != 0 && header.sh_size > 0) {
        String name = header.sh_name == 0 ? "" : header.getName().replaceFirst("^\\.", "");
        Span section = new Span(name, (int) header.sh_addr, header.sh_addr + header.sh_size);
        sections.put(section.start(), section);
        if ((header.sh_flags & ElfSectionHeader.FLAG_EXEC_INSTR) != 0) {
          code.put(index, section);
        }
      }
    }
    ElfSymbolTableSection table = elf.getSymbolTableSection();
    if (table != null) {
      read(table.symbols, code);
    }
  }

  private void read(ElfSymbol[] symbols, Map<Integer, Span> code) {
    Map<Integer, Span> labels = new TreeMap<>();
    // Global symbols follow local ones in the table, so they win where two share a name or a place.
    for (ElfSymbol symbol : symbols) {
      if (symbol.st_name == 0 || symbol.st_shndx == 0 || symbol.getType() > ElfSymbol.STT_FUNC) {
        continue;
      }
      String name = symbol.getName();
      int start = (int) symbol.st_value;
      addresses.put(name, start);
      Span section = code.get((int) symbol.st_shndx);
      if (symbol.st_size > 0) {
        (section == null ? variables : functions)
            .put(start, new Span(name, start, start + symbol.st_size));
      } else if (section != null && start < section.end()) {
        labels.put(start, new Span(name, start, section.end()));
      }
    }
    // Assembly code seldom gives sizes, so a label outside every function reaches to the next.
    labels.values().removeIf(label -> functionAt(label.start()).isPresent());
    functions.putAll(labels);
  }

  /** Also finds a function that gcc has specialised and renamed, as {@code split.isra.0}. */
  OptionalInt addressOf(String symbol) {
    Integer exact = addresses.get(symbol);
    if (exact != null) {
      return OptionalInt.of(exact);
    }
    Map.Entry<String, Integer> clone = addresses.ceilingEntry(symbol + ".");
    return clone != null && clone.getKey().startsWith(symbol + ".")
        ? OptionalInt.of(clone.getValue())
        : OptionalInt.empty();
  }

  /** The lowest address that a section holds, or 0 if the file lists none. */
  int firstSection() {
    return sections.isEmpty() ? 0 : sections.firstKey();
  }

  List<String> functionNames() {
    return functions.values().stream().map(Span::name).toList();
  }

  Optional<String> functionAt(int address) {
    return find(functions, address).map(Span::name);
  }

  /** Where the function begins that holds an address, or else that address. */
  int startOfFunctionAt(int address) {
    return find(functions, address).map(Span::start).orElse(address);
  }

  Optional<String> sectionAt(int address) {
    return find(sections, address).map(Span::name);
  }

  /** An address as {@code hash_join+0x1c}, or as a number if no function or variable is there. */
  String place(int address) {
    return find(functions, address)
        .or(() -> find(variables, address))
        .map(
            span ->
                span.name() + (address == span.start() ? "" : "+" + hex(address - span.start())))
        .orElseGet(() -> hex(address));
  }

  static String hex(int value) {
    return "0x" + Integer.toHexString(value);
  }

  private static Optional<Span> find(NavigableMap<Integer, Span> spans, int address) {
    return Optional.ofNullable(spans.floorEntry(address))
        .map(Map.Entry::getValue)
        .filter(span -> address < span.end());
  }
}
