package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.util.HexFormat;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ConsoleWriterTest {
  /** The bytes are those of the code pages' charts. 852 has no middle dot, and 1250 no block. */
  @ParameterizedTest
  @CsvSource({
    "Windows 11, sun.stdout.encoding, cp437, dbfa82",
    "Windows 11, stdout.encoding, cp852, db2e82",
    "Windows 11, stdout.encoding, cp1250, 23b7e9",
    "Windows 11, stdout.encoding, UTF-8, e29688c2b7c3a9",
    "Windows 11, stdout.encoding, Cp1252, e29688c2b7c3a9",
    "Windows 11, sun.stdout.encoding, cp99999, e29688c2b7c3a9",
    "Windows 11, sun.stderr.encoding, cp437, e29688c2b7c3a9",
    "Linux, sun.stdout.encoding, US-ASCII, e29688c2b7c3a9"
  })
  void onlyAWindowsConsoleGetsItsCodePage(String os, String key, String encoding, String hex) {
    Properties system = new Properties();
    system.setProperty("os.name", os);
    system.setProperty("native.encoding", "Cp1252");
    system.setProperty(key, encoding);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    try (PrintWriter out = ConsoleWriter.open(bytes, "stdout", system, false)) {
      out.print("█·é");
    }

    assertThat(HexFormat.of().formatHex(bytes.toByteArray())).isEqualTo(hex);
  }
}
