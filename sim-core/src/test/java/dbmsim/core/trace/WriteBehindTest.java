package dbmsim.core.trace;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.Test;

final class WriteBehindTest {
  @Test
  void buffersArriveInOrderThoughTheyAreFilledAgain() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    WriteBehind writer = new WriteBehind(out);
    byte[] expected = new byte[200];
    byte[] buffer = new byte[2];
    for (int n = 0; n < expected.length; n++) {
      expected[n] = (byte) n;
      buffer[0] = (byte) n;
      buffer = writer.exchange(buffer, 1);
    }
    writer.finish(buffer, 0);

    assertThat(out.toByteArray()).isEqualTo(expected);
  }

  @Test
  void theNextCallThrowsAFailedWrite() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    WriteBehind writer = new WriteBehind(closed);
    byte[] next = writer.exchange(new byte[1], 1);

    assertThrows(UncheckedIOException.class, () -> writer.exchange(next, 1));
  }
}
