package dbmsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Properties;

/**
 * Writes to a Windows console in its code page, in which UTF-8 would turn each block of a bar into
 * three letters. Files, pipes and other systems get UTF-8.
 */
final class ConsoleWriter extends Writer {
  private final Writer target;
  private final char block;
  private final char dot;

  private ConsoleWriter(OutputStream bytes, Charset page) {
    target = new OutputStreamWriter(bytes, page);
    block = page.newEncoder().canEncode('█') ? '█' : '#';
    dot = page.newEncoder().canEncode('·') ? '·' : '.';
  }

  /**
   * A writer that suits where a standard stream leads.
   *
   * @param stream {@code stdout} or {@code stderr}
   */
  static PrintWriter open(OutputStream bytes, String stream, Properties system, boolean autoFlush) {
    // JDK 17 names an encoding only for a console. Later ones give other streams the native one.
    String name =
        system.getProperty("sun." + stream + ".encoding", system.getProperty(stream + ".encoding"));
    boolean console =
        system.getProperty("os.name", "").startsWith("Windows")
            && name != null
            && !name.equals(system.getProperty("native.encoding"))
            && Charset.isSupported(name);
    Writer text =
        console
            ? new ConsoleWriter(bytes, Charset.forName(name))
            : new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
    return new BytePrinter(text, bytes, autoFlush);
  }

  @Override
  public void write(char[] text, int from, int length) throws IOException {
    target.write(new String(text, from, length).replace('█', block).replace('·', dot));
  }

  @Override
  public void flush() throws IOException {
    target.flush();
  }

  @Override
  public void close() throws IOException {
    target.close();
  }
}
