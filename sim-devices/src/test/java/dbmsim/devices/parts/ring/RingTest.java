package dbmsim.devices.parts.ring;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RingTest {
  private final Bench bench = new Bench();

  // A channel carries 16 bytes in 40 cycles, so with two channels a slot starts every 20.
  private final Ring ring =
      new Ring(
          bench.scope("ring"),
          new RingParameters(
              OptionalInt.of(2), Rate.of(8, Unit.MB_PER_S), Size.of(16, Unit.B), Bench.cycles(2)),
          9);
  private final List<Ring.Station> stations =
      IntStream.range(0, 5).mapToObj(n -> ring.station(bench.scope("module" + n))).toList();
  private final Ring.Transfer transfer = new Ring.Transfer();

  private long book(int from, int to, int bytes) {
    return transfer.book(stations.get(from), stations.get(to), bytes);
  }

  @Test
  void aTupleWaitsForASlotTakesWholeFramesAndTravelsOneWay() {
    bench.run();
    bench.kernel.tryAdvance(7);
    assertThat(book(3, 1, 33)).isEqualTo(13);
    assertThat(transfer.arrival()).isEqualTo(20 + 3 * 40 + 3 * 2);
    assertThat(bench.count("ring.slot_wait")).isEqualTo(13);
  }

  @Test
  void aThirdSenderWaitsForOneOfTwoChannels() {
    assertThat(book(0, 1, 64)).isEqualTo(0);
    assertThat(book(1, 2, 32)).isEqualTo(20);
    assertThat(book(2, 3, 16)).isEqualTo(100);
    assertThat(bench.count("ring.channel_wait")).isEqualTo(100);
  }

  @Test
  void aStationReceivesOneTupleAtATime() {
    book(0, 4, 64);
    assertThat(book(1, 4, 16)).isEqualTo(160);
  }
}
