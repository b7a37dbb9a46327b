package dbmsim.devices.himod.costed.storage;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.machine.Machine;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import dbmsim.devices.himod.storage.HafParameters;
import dbmsim.devices.himod.storage.StorageLevel;
import dbmsim.devices.parts.dbcp.IntegerKeys;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.disk.Transfer;
import dbmsim.devices.parts.m68k.BusParameters;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At 3 MB/s a byte takes 6 2/3 cycles, and a revolution takes 333,333 1/3. */
class StorageTimingTest {
  private static final Rate RATE = Rate.of(3, Unit.MB_PER_S);
  private static final DiskGeometry GEOMETRY =
      new DiskGeometry(
          Frequency.of(3600, Unit.RPM),
          885,
          15,
          Size.of(47476, Unit.B),
          RATE,
          Delay.of(3, Unit.MS),
          Delay.of(16, Unit.MS),
          Delay.of(30, Unit.MS));

  private final Bench bench = new Bench();

  private Machine run(int memory, Step plan) {
    HafParameters hafs =
        new HafParameters(
            1,
            Size.of(memory, Unit.B),
            2,
            5,
            Size.of(64, Unit.B),
            5,
            256,
            IntegerKeys.Form.DIGITS,
            Bench.cycles(2),
            false,
            Size.of(4, Unit.B),
            Bench.coder(Optional.empty()),
            Bench.STAGING);
    Machine machine =
        CostedStorage.build(
                bench.simulation,
                new StorageLevel(
                    Bench.CLOCK,
                    new BusParameters(Bench.cycles(2), true),
                    Size.of(1, Unit.MIB),
                    RATE,
                    RATE,
                    hafs,
                    GEOMETRY,
                    false))
            .start(plan);
    bench.run();
    assertThat(machine.finished()).isTrue();
    return machine;
  }

  private static Step join(Relation source, Relation target) {
    Key key = new Key(source.schema().columns(), false);
    Column column = source.schema().column(0);
    return new Step.Join(
        new Step.Operand(new Step.Scan("s", source), key),
        new Step.Operand(new Step.Scan("t", target), key),
        Schema.builder().add("s", column).add("t", column).build());
  }

  @Test
  void theChannelTakesItsByteTimeAndThenTheBus() {
    Link channel = new Link(bench.scope("channel"), RATE, Optional.of(bench.bus(0, true)));
    channel.submit(new Transfer(300, () -> {}));
    // A cycle to start, 2,000 for the bytes, and 76 words of 2.
    assertThat(bench.run()).isEqualTo(2_153);
    assertThat(bench.time("bus")).containsEntry("channel", 152L);
  }

  @Test
  void twoTuplesGoFromTheDiskToTheHost() {
    Machine machine = run(16, new Step.Scan("r", Bench.keys("a", "b")));
    // The command takes 1 + 427 + 2 + 34 and so misses the index. The block has come by 333,388.
    // A tuple takes 1 + 10 in the controller and 1 + 27 + 4 in the channel. The notice takes
    // 1 + 1 + 54 + 6, and the host 1 to wake, 2 + 25 for the interrupt and 8 to see the end.
    assertThat(bench.kernel.now()).isEqualTo(333_388 + 2 * 43 + 62 + 36);
    assertThat(machine.result().row(1)).containsExactly("b");
  }

  @ParameterizedTest
  @CsvSource({"64, 0", "63, 8"})
  void eightTuplesOfEightBytesJustFit(int memory, int staged) {
    run(memory, join(Bench.keys("a", "b", "c", "d"), Bench.keys("c", "d", "e", "f")));
    assertThat(bench.count("haf0.buffers.tuples")).isEqualTo(staged);
    assertThat(bench.count("haf0.memory.peak")).isEqualTo(memory / 8 * 8);
    // Only c and d cross: the command, four tuples, two groups and the end.
    assertThat(bench.count("channel.bytes")).isEqualTo(64 + 4 * 4 + 2 * 8 + 8);
  }

  @Test
  void oneKeyLargerThanLocalMemoryIsSplitOnceAndSentWhole() {
    Machine machine = run(16, join(Bench.keys("a", "a", "a"), Bench.keys("a", "a")));
    assertThat(machine.result().size()).isEqualTo(6);
    assertThat(bench.count("haf0.buffers.splits")).isEqualTo(1);
    assertThat(bench.count("haf0.oversize_subsets")).isEqualTo(1);
    assertThat(bench.count("haf0.subset_disk.bytes_read")).isEqualTo(20);
    assertThat(bench.count("haf0.memory.peak")).isEqualTo(16);
  }

  @Test
  void aSubsetWithoutPartnerIsNeverRead() {
    run(16, join(Bench.keys("a", "a", "a"), Bench.keys("")));
    assertThat(bench.count("haf0.buffers.subsets_dropped")).isEqualTo(1);
    assertThat(bench.count("haf0.subset_disk.bytes_read")).isEqualTo(0);
    assertThat(bench.count("host.tuples_received")).isEqualTo(0);
  }
}
