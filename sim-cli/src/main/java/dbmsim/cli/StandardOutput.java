package dbmsim.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Remembers why a write failed, which a {@link PrintWriter} does not. A reader that has gone away,
 * as in {@code dbmsim schema | head}, is no failure; a full disk is.
 */
final class StandardOutput extends OutputStream {
  private final OutputStream target;
  private @Nullable IOException failure;

  StandardOutput(OutputStream target) {
    this.target = target;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    try {
      target.write(bytes, from, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  Optional<IOException> failure() {
    return Optional.ofNullable(failure)
        .filter(e -> !isClosedPipe(String.valueOf(e.getMessage())))
        .map(e -> new IOException("cannot write to standard output: " + e.getMessage(), e));
  }

  /** Java gives only the system's words, in the user's language, so break a pipe to learn them. */
  private static boolean isClosedPipe(String message) {
    if (message.toLowerCase(Locale.ROOT).contains("pipe")) {
      return true;
    }
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return message.equals(broken.getMessage());
    }
  }
}
