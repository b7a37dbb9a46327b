package dbmsim.core.trace;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.Signal;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.signal.WideSignal;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class RelayTest {
  private static final Frequency CLOCK = Frequency.of(20, Unit.MHZ);

  @Test
  void aTraceOfManyBatchesArrivesUnchanged() {
    ByteArrayOutputStream direct = new ByteArrayOutputStream();
    ByteArrayOutputStream relayed = new ByteArrayOutputStream();
    play(new VcdWriter(direct, CLOCK));
    play(new Relay(new VcdWriter(relayed, CLOCK)));

    assertThat(direct.size()).isGreaterThan(1_000_000);
    assertThat(relayed.toByteArray()).isEqualTo(direct.toByteArray());
  }

  @Test
  void aFailedWriteReachesTheSimulation() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();

    assertThrows(UncheckedIOException.class, () -> play(new Relay(new VcdWriter(closed, CLOCK))));
  }

  private static void play(TraceSink sink) {
    Signal narrow = new Signal(new Kernel(), "narrow", 64, Notation.HEX, "");
    sink.begin(List.<Probe>of(narrow, new WideSignal("wide", 128, Notation.HEX, "")));
    Random random = new Random(1);
    for (int cycle = 0; cycle < 100_000; cycle++) {
      sink.cycle(cycle);
      sink.change(0, new long[] {random.nextLong()});
      if (random.nextBoolean()) {
        sink.change(1, new long[] {random.nextLong(), random.nextInt(4)});
      }
    }
    sink.end(100_000);
  }
}
