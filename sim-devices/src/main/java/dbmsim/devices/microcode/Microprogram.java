package dbmsim.devices.microcode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.Resources;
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

  /** Assembles the user's file, or else the bundled program. */
  public static Microprogram of(Optional<TextFile> file) {
    return Assembler.assemble(file.orElseGet(Microprogram::bundledSource));
  }

  /** The text of the bundled program. */
  public static TextFile bundledSource() {
    try {
      return new TextFile(
          BUNDLED, Resources.toString(Resources.getResource(Microprogram.class, BUNDLED), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
