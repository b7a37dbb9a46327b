package dbmsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;

/** Passes UTF-8 on to a {@link PrintWriter}, and ends the work as soon as that stops taking it. */
final class TextOutput extends OutputStream {
  /** Nobody reads any more. {@link StandardOutput} knows whether that is worth a message. */
  static final class ClosedException extends RuntimeException {}

  private static final int CHUNK = 1 << 16;

  private final PrintWriter out;
  private final CharsetDecoder decoder =
      UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
  private final ByteBuffer pending = ByteBuffer.allocate(CHUNK);
  private final CharBuffer text = CharBuffer.allocate(CHUNK);

  TextOutput(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, pending.remaining());
      pending.put(bytes, from + done, count);
      done += count;
      decoder.decode(pending.flip(), text.clear(), false);
      pending.compact();
      out.write(text.array(), 0, text.position());
      if (out.checkError()) {
        throw new ClosedException();
      }
    }
  }
}
