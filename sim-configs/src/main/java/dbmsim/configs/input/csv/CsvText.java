package dbmsim.configs.input.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.core.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** A CSV file's characters, decompressed and decoded, which can be read any number of times. */
final class CsvText {
  /** Stands for bytes that cannot be decoded. Unicode keeps it out of real text. */
  private static final char UNDECODABLE = '\uFFFF';

  private static final int BUFFER = 1 << 16;
  private static final int HEAD_BYTES = 4;

  private final Path path;
  private final Charset charset;
  private final Scan scan;

  private CsvText(CsvFile file, Charset charset, long examined) throws IOException {
    this.path = file.path();
    this.charset = charset;
    scan = scan(file, examined);
  }

  /** Settles the encoding by the first {@code examined} characters, and checks them. */
  static CsvText open(CsvFile file, long examined, Consumer<String> warnings) throws IOException {
    Path path = file.path();
    TextFiles.Encoding announced = TextFiles.Encoding.of(head(path));
    Optional<Charset> given = file.options().charset();
    // Plain "utf-16" leaves the byte order open.
    Charset charset =
        given
            .filter(c -> !announced.charset().name().startsWith(c.name()))
            .orElse(announced.charset());
    CsvText text = new CsvText(file, charset, examined);
    Scan scan = text.scan;
    if (scan.undecodable == 0) {
      return text;
    }
    // Windows-1252 seldom forms valid UTF-8 by chance, so a file with much of both is mixed.
    if (given.isEmpty()
        && announced.equals(new TextFiles.Encoding(UTF_8, 0))
        && scan.undecodable > scan.beyondAscii) {
      CsvText guess = new CsvText(file, Charset.forName("windows-1252"), examined);
      if (guess.scan.undecodable == 0) {
        warnings.accept(
            "%s:%s: not UTF-8, so it was read as Windows-1252. If that is wrong, set %s."
                .formatted(path, scan.firstBadLine, file.option("encoding")));
        return guess;
      }
    }
    throw file.error(
        scan.firstBadLine,
        "this line is not %s text. Save the file as UTF-8, or set %s."
            .formatted(charset, file.option("encoding")));
  }

  /** Whether an ASCII character is in the part that was examined. */
  boolean holds(char c) {
    return scan.seen[c];
  }

  long linesExamined() {
    return scan.line;
  }

  /** The characters from the start, without a byte-order mark. */
  BufferedReader reader() throws IOException {
    BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(
                bytes(path),
                charset
                    .newDecoder()
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .onUnmappableCharacter(CodingErrorAction.REPLACE)
                    .replaceWith(String.valueOf(UNDECODABLE))));
    reader.mark(1);
    if (reader.read() != '\uFEFF') {
      reader.reset();
    }
    return reader;
  }

  private Scan scan(CsvFile file, long examined) throws IOException {
    Scan scan = new Scan(file);
    char[] buffer = new char[BUFFER];
    try (Reader reader = reader()) {
      for (int n = reader.read(buffer); n > 0 && scan.length < examined; n = reader.read(buffer)) {
        for (int i = 0; i < n; i++) {
          scan.accept(buffer[i]);
        }
      }
    }
    return scan;
  }

  private static byte[] head(Path path) throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path) && !Files.isRegularFile(path)) {
      throw new BadInputException(
          path
              + ": this is a pipe or a device. A relation is read more than once, so save the"
              + " data to a file first.");
    }
    try (InputStream in = bytes(path)) {
      byte[] head = in.readNBytes(BinaryFormats.HEAD_BYTES);
      Optional<String> binary = BinaryFormats.describe(head);
      if (binary.isPresent()) {
        throw new BadInputException(path + ": " + binary.get());
      }
      return Arrays.copyOf(head, Math.min(head.length, HEAD_BYTES));
    }
  }

  private static InputStream bytes(Path path) throws IOException {
    InputStream in = new BufferedInputStream(TextFiles.openBytes(path), BUFFER);
    try {
      in.mark(2);
      int magic = in.read() | (in.read() << 8);
      in.reset();
      return magic == GZIPInputStream.GZIP_MAGIC ? new GZIPInputStream(in, BUFFER) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Counts what decoding found, and stops at what no text file has. */
  private static final class Scan {
    private final CsvFile file;
    private final boolean[] seen = new boolean[Ascii.MAX + 1];
    private long length;
    private long line = 1;
    private long lineStart;
    private char previous;
    private long undecodable;
    private long beyondAscii;
    private long firstBadLine;

    Scan(CsvFile file) {
      this.file = file;
    }

    void accept(char c) {
      if (++length > Limits.CSV_CHARACTERS) {
        throw file.error(line, "the file is over " + (Limits.CSV_CHARACTERS >> 30) + " GiB.");
      } else if (length - lineStart > Limits.CSV_ROW_BYTES) {
        throw file.error(line, "this line is over " + (Limits.CSV_ROW_BYTES >> 20) + " MiB long.");
      } else if (c == '\r' || c == '\n') {
        line += c == '\n' && previous == '\r' ? 0 : 1;
        lineStart = length;
      } else if (c == 0) {
        throw file.error(
            line,
            "found a NUL byte, so this is a binary file or a damaged one. If it is CSV in UTF-16 or"
                + " UTF-32, set "
                + file.option("encoding")
                + ".");
      } else if (c == UNDECODABLE) {
        firstBadLine = undecodable++ == 0 ? line : firstBadLine;
      } else if (c > Ascii.MAX) {
        beyondAscii++;
      } else {
        seen[c] = true;
      }
      previous = c;
    }
  }
}
