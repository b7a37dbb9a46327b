package dbmsim.configs.input.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.ImmutableList;
import java.util.Optional;
import java.util.regex.Pattern;

/** Knows by their first bytes the files that are given in place of CSV by mistake. */
final class BinaryFormats {
  /** Enough to reach the mark of a tar archive. */
  static final int HEAD_BYTES = 512;

  private static final String UNPACK = "Unpack it first: only one layer of gzip is read as it is.";
  private static final String EXPORT = "Export its table as CSV.";

  private record Format(String signature, String name, String advice) {}

  /** A signature of letters alone could start a header, so it needs a control byte as well. */
  private static final ImmutableList<Format> FORMATS =
      ImmutableList.of(
          new Format(
              "PK\\x03\\x04|\\xd0\\xcf\\x11\\xe0",
              "a workbook or a zip archive",
              "Save the sheet as CSV, or unpack it."),
          new Format("PAR[1E](\\x15|.*\\x00)", "a Parquet file", EXPORT),
          new Format("ARROW1\\x00|FEA1.*\\x00", "an Arrow or Feather file", EXPORT),
          new Format("ORC.*\\x00", "an ORC file", EXPORT),
          new Format("Obj\\x01", "an Avro file", EXPORT),
          new Format("SQLite format 3\\x00", "an SQLite database", EXPORT),
          new Format(".{8}DUCK.\\x00", "a DuckDB database", EXPORT),
          new Format("\\x89HDF\\r\\n", "an HDF5 file", EXPORT),
          new Format("%PDF-\\d\\.\\d\\s", "a PDF document", EXPORT),
          new Format("BZh[1-9](1AY&SY|\\x17rE8P)", "compressed with bzip2", UNPACK),
          new Format("\\xfd7zXZ\\x00", "compressed with xz", UNPACK),
          new Format("\\x28\\xb5\\x2f\\xfd", "compressed with zstd (Zstandard)", UNPACK),
          new Format("\\x04\\x22\\x4d\\x18", "compressed with lz4", UNPACK),
          new Format("\\xff\\x06\\x00\\x00sNaPpY", "compressed with Snappy", UNPACK),
          new Format("\\x1f\\x9d\\x90", "compressed with Unix compress", UNPACK),
          new Format("\\x1f\\x8b\\x08", "compressed with gzip twice", UNPACK),
          new Format("7z\\xbc\\xaf\\x27\\x1c", "a 7-Zip archive", UNPACK),
          new Format("Rar!\\x1a\\x07", "a RAR archive", UNPACK),
          new Format(".{257}ustar {0,2}\\x00", "a tar archive", UNPACK));

  private BinaryFormats() {}

  /** What the file is and what to do about it, if it is of a known kind. */
  static Optional<String> describe(byte[] head) {
    String bytes = new String(head, ISO_8859_1);
    return FORMATS.stream()
        .filter(
            format -> Pattern.compile(format.signature, Pattern.DOTALL).matcher(bytes).lookingAt())
        .findFirst()
        .map(format -> "this is " + format.name + ". " + format.advice);
  }
}
