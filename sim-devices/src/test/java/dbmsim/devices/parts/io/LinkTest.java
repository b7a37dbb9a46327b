package dbmsim.devices.parts.io;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.StalledException;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.BusParameters;
import dbmsim.devices.parts.m68k.InterruptLine;
import dbmsim.devices.parts.m68k.Memory;
import org.junit.jupiter.api.Test;

/** At 20 MB/s the link carries a word in 4 cycles, and a bus moves one in 2. */
final class LinkTest {
  private static final int SENT = 1;
  private static final int ARRIVED = 2;
  private static final int TAG = 77;

  private final Bench bench = new Bench();
  private final Link link = new Link(bench.scope("link"), Rate.of(20, Unit.MB_PER_S));
  private final Station a = new Station("a");
  private final Station b = new Station("b");
  private final Station c = new Station("c");

  /** A memory with a port, whose registers the test writes as a program would. */
  private final class Station {
    final InterruptController events = new InterruptController(new InterruptLine());
    final Memory memory;
    final LinkPort port;
    final int record;
    final int window;

    Station(String name) {
      memory = new Memory(bench.scope(name + ".memory"), Size.of(1, Unit.MIB));
      Bus bus = new Bus(bench.scope(name), new BusParameters(Bench.cycles(2), true), memory, 0);
      LinkPort.Signals signals = new LinkPort.Signals(events.input(0), events.input(1));
      port = new LinkPort(bench.kernel, name + ".port", link, bus, signals);
      record = memory.allocate(400);
      window = memory.allocate(404);
      for (int n = 0; n < 100; n++) {
        memory.write(record + 4 * n, 1000 + n);
      }
    }

    void open(int words) {
      port.write(LinkPort.LIMIT, window + 4 * words);
      port.write(LinkPort.ARRIVED, window);
    }

    void send(int to, int words) {
      port.write(LinkPort.TO, to);
      port.write(LinkPort.TAG, TAG);
      port.write(LinkPort.RECORD, record);
      port.write(LinkPort.WORDS, words);
    }

    int signals() {
      return events.read(0);
    }
  }

  @Test
  void readingCarryingAndWritingOverlap() {
    b.open(100);
    a.send(1, 99);

    // The first piece is the tag and 7 words, read in 14. All 100 are carried in 400. The last
    // piece has 4 words, and is carried while the one before it is written. It is written in 8.
    assertThat(bench.run()).isEqualTo(14 + 400 + 8);
    assertThat(bench.time("link")).containsExactly("carrying", 400L, "accessing", 22L);
    assertThat(bench.count("link.bytes")).isEqualTo(400);
    assertThat(b.memory.read(b.window)).isEqualTo(TAG);
    for (int n = 0; n < 99; n++) {
      assertThat(b.memory.read(b.window + 4 + 4 * n)).isEqualTo(1000 + n);
    }
    assertThat(b.signals()).isEqualTo(SENT | ARRIVED);
    assertThat(b.port.read(LinkPort.ARRIVED)).isEqualTo(b.window + 400);
    assertThat(b.signals()).isEqualTo(SENT);
  }

  @Test
  void aFullReceiverHoldsUpOnlyThoseWhoSendToIt() {
    a.open(1);
    b.open(3);
    a.send(1, 3);
    c.send(0, 0);

    // A tag alone is carried in 4 and written in 2.
    assertThat(bench.run()).isEqualTo(6);
    assertThat(c.signals()).isEqualTo(SENT);
    assertThat(a.signals()).isEqualTo(ARRIVED);
    assertThat(b.port.read(LinkPort.REFUSED)).isEqualTo(16);
    assertThat(b.port.read(LinkPort.ARRIVED)).isEqualTo(b.window);
    assertThat(b.signals()).isEqualTo(SENT | ARRIVED);

    b.open(4);
    assertThat(bench.run()).isEqualTo(6 + 6 + 16 + 8);
    assertThat(a.signals()).isEqualTo(SENT | ARRIVED);
  }

  @Test
  void aPortSendsOneMessageAtATimeToAnotherPort() {
    assertThat(assertThrows(StalledException.class, () -> a.send(3, 1)))
        .hasMessageThat()
        .isEqualTo("a.port got a bad command at cycle 0: there is no other port 3 to send to");
    a.send(1, 1);
    assertThat(assertThrows(StalledException.class, () -> a.send(2, 1)))
        .hasMessageThat()
        .endsWith("its last message has not been sent");
  }
}
