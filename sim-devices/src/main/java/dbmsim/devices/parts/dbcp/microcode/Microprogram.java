package dbmsim.devices.parts.dbcp.microcode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.Resources;
import dbmsim.core.machine.Cost;
import dbmsim.core.model.Scope;
import dbmsim.core.param.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;

/** The contents of the two ROMs, with the labels at which commands may start. */
public record Microprogram(
    String name,
    ImmutableList<Microinstruction> microRom,
    ImmutableList<Nanoword> nanoRom,
    ImmutableMap<String, Integer> labels) {
  /** The words that the microcode ROM can hold. */
  public static final int MOST_WORDS = 1024;

  private static final String BUNDLED = "soft.ucode";
  private static final String ASSOCIATIVE = "associative.ucode";

  /** Assembles the user's file, or else the bundled program. */
  public static Microprogram of(Optional<TextFile> file) {
    return Assembler.assemble(file.orElseGet(Microprogram::bundledSource));
  }

  /** The bundled program for a chip with an associative memory. */
  public static Microprogram associative() {
    return Assembler.assemble(source(ASSOCIATIVE));
  }

  /** The first microinstruction that needs an associative memory. */
  public Optional<Microinstruction> firstAssociative() {
    return microRom.stream().filter(this::isAssociative).findFirst();
  }

  /** Whether a microinstruction uses a line or a flag of the associative memory. */
  public boolean isAssociative(Microinstruction micro) {
    return micro.flag() == Flag.FITS
        || micro.flag() == Flag.RESPONDING
        || Control.ASSOCIATIVE.stream().anyMatch(nanoRom.get(micro.nanoword())::raises);
  }

  /** The two ROMs, each field just wide enough, with the registers and the program counter. */
  public Cost cost() {
    int address = Scope.bitsFor(microRom.size() - 1L);
    long microBits =
        Scope.bitsFor(nanoRom.size() - 1L)
            + bits(Microinstruction.Jump.values())
            + bits(Flag.values())
            + 1L
            + address;
    long nanoBits =
        Control.values().length
            - (firstAssociative().isPresent() ? 0L : Control.ASSOCIATIVE.size())
            + 4L * bits(Register.values())
            + bits(Nanoword.Access.values())
            + bits(Nanoword.Place.values());
    return Cost.ofRom(microRom.size() * microBits + nanoRom.size() * nanoBits)
        .plus(Cost.counter(address))
        .plus(Cost.register(Integer.SIZE * (Register.values().length - 1L)));
  }

  private static int bits(Enum<?>[] choices) {
    return Scope.bitsFor(choices.length - 1L);
  }

  /** The text of the bundled program. */
  public static TextFile bundledSource() {
    return source(BUNDLED);
  }

  private static TextFile source(String name) {
    try {
      return new TextFile(
          name, Resources.toString(Resources.getResource(Microprogram.class, name), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
