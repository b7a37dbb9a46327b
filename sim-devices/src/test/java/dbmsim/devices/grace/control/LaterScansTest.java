package dbmsim.devices.grace.control;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dbmsim.core.machine.Design.Place;
import dbmsim.core.machine.Machine;
import dbmsim.devices.Bench;
import dbmsim.devices.grace.cellular.CellularDesign;
import dbmsim.devices.grace.cellular.IntraBucketDesign;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The short cuts for the rows that a later scan does not want must never show. */
class LaterScansTest {
  private static final long PAUSES_APART = 997;

  /** Four buckets of 40 tuples, in runs of five rows, of which the bank holds one at a time. */
  private static Machine start(Bench bench) {
    CellularDesign parts = BankBench.design(BankBench.bubbles(1, 64), 2, false, Place.DISK);
    IntraBucketDesign design =
        new IntraBucketDesign(
            parts.clock(),
            parts.disks(),
            parts.memory(),
            parts.cells(),
            parts.rings(),
            BankBench.BY_FIRST_DIGIT,
            parts.control(),
            parts.resultEnds());
    String keys = IntStream.range(0, 80).mapToObj(n -> n / 5 % 4 + "" + n).collect(joining(" "));
    return design.build(bench.simulation).start(BankBench.join(keys, keys));
  }

  @Test
  void anUnwatchedRunIsLikeAWatchedOneAtEveryPause() {
    Bench watched = new Bench();
    Bench unwatched = new Bench();
    watched.kernel.countTracer(1);
    start(watched);
    Machine machine = start(unwatched);

    for (long end = PAUSES_APART; watched.kernel.runUntil(end); end += PAUSES_APART) {
      unwatched.kernel.runUntil(end);
      assertThat(unwatched.kernel.nextDue()).isEqualTo(watched.kernel.nextDue());
      for (String part : List.of("disk0", "disk0.outlet", "disk1", "disk1.outlet")) {
        assertThat(unwatched.time(part)).isEqualTo(watched.time(part));
      }
    }

    assertThat(unwatched.run()).isEqualTo(watched.kernel.now());
    assertThat(machine.result().size()).isEqualTo(80);
    assertThat(unwatched.count("control.passes")).isEqualTo(4);
    // In each scan a disk hashes its 80 rows, in 3 cycles each.
    assertThat(unwatched.time("disk0.outlet")).containsEntry("hashing", 4 * 80 * 3L);
  }
}
