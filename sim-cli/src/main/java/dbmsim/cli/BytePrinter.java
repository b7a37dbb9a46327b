package dbmsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;

/** A standard stream that also takes bytes as they are, since a program's need not be text. */
final class BytePrinter extends PrintWriter {
  private final OutputStream bytes;

  /** {@code text} must lead to {@code bytes}. */
  BytePrinter(Writer text, OutputStream bytes, boolean autoFlush) {
    super(text, autoFlush);
    this.bytes = bytes;
  }

  /** Writes at once. Any other writer than this kind gets the bytes read as UTF-8. */
  static void pass(byte[] data, PrintWriter writer) {
    if (writer instanceof BytePrinter printer) {
      printer.flush();
      try {
        printer.bytes.write(data);
      } catch (IOException e) {
        printer.setError();
      }
    } else {
      writer.print(new String(data, UTF_8));
    }
  }
}
