package dbmsim.devices.parts.disk;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.Relation;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** At 3 MB/s a byte takes 6 2/3 cycles, and a revolution takes 333,333 1/3. */
class DiskTest {
  private static final int TRACK = 47_476;

  private final Bench bench = new Bench();
  private final Drive drive =
      new Drive(
          new DiskGeometry(
              Frequency.of(3600, Unit.RPM),
              3,
              15,
              Size.of(TRACK, Unit.B),
              Rate.of(3, Unit.MB_PER_S),
              Delay.of(3, Unit.MS),
              Delay.of(16, Unit.MS),
              Delay.of(30, Unit.MS)),
          "disk",
          Bench.CLOCK);
  private final Disk disk = new Disk(bench.scope("disk"), drive);
  private final List<Long> times = new ArrayList<>();

  private void note() {
    times.add(bench.kernel.now());
  }

  @Test
  void queuedBlocksFollowEachOtherAndAMissedOneTakesARevolution() {
    disk.submit(new Transfer(300, 300, false, this::note));
    disk.submit(new Transfer(600, 300, true, this::note));
    disk.submit(new Transfer(0, 3, false, this::note));
    bench.run();
    assertThat(times).containsExactly(4_000L, 6_000L, 333_334L + 20).inOrder();
    assertThat(bench.time("disk"))
        .containsExactly(
            "idle", 1L, "rotating", 1_999L + 327_334, "reading", 2_020L, "writing", 2_000L);
    assertThat(bench.count("disk.bytes_read")).isEqualTo(303);
    assertThat(bench.count("disk.bytes_written")).isEqualTo(300);
  }

  @Test
  void aBlockThatRunsOntoTheNextCylinderMissesTheIndexWhileTheArmMoves() {
    disk.submit(new Transfer(15 * TRACK - 30, 60, false, this::note));
    // The track ends at 316,507, and the seek at 376,507.
    assertThat(bench.run()).isEqualTo(666_667 + 200);
    assertThat(bench.time("disk")).containsAtLeast("seeking", 60_000L, "reading", 400L);
    assertThat(bench.signalAt("disk.track", bench.kernel.now())).isEqualTo(15);
  }

  @Test
  void logicAtTheHeadRunsWhenItAsksAndDoesNotDelayTheTransfer() {
    Disk watched =
        new Disk(bench.scope("watched"), drive) {
          @Override
          protected long watchHead(long start) {
            note();
            return kernel.now() == start ? start + 500 : Kernel.NEVER;
          }
        };
    watched.submit(new Transfer(300, 300, false, () -> {}));
    assertThat(bench.run()).isEqualTo(4_000);
    assertThat(times).containsExactly(2_000L, 2_500L, 4_000L).inOrder();
  }

  @Test
  void aFullDiskNamesTheKeyToRaise() {
    disk.allocate(3 * 15 * TRACK);
    assertThat(assertThrows(ParameterException.class, () -> disk.allocate(1)))
        .hasMessageThat()
        .contains("3 cylinders");
    disk.clear();
    assertThat(disk.allocate(1)).isEqualTo(0);
  }

  @Test
  void storedStretchesLieEndToEndAndOnlyTheirRecordsAreRead() {
    // Five records of four bytes: two in the first stretch, and three in the second.
    Relation relation = Bench.keys("aaaa", "bbbb", "cccc", "dddd", "eeee");
    DiskFile.store(disk, 9, relation, 0, 2);
    DiskFile second = DiskFile.store(disk, 9, relation, 1, 2);
    assertThat(List.of(second.position(0), second.position(1))).containsExactly(8L, 17L).inOrder();
    assertThat(second.record(2)).isEqualTo(relation.stretch(16, 4));
    assertThat(second.block(1)).isEqualTo(relation.stretch(17, 3));
    second.discard();
    disk.submit(second.transfer(1, false, () -> {}));
    // Byte 20 has passed after 133 1/3 cycles.
    assertThat(bench.run()).isEqualTo(134);
  }

  @Test
  void anAppendedRecordSpansBlocks() {
    DiskFile file = new DiskFile(disk, 3, 4);
    file.append(new byte[] {1, 2, 3}, 0);
    assertThat(file.hasFullBlock()).isFalse();
    file.append(new byte[] {0, 4, 5, 6}, 1);
    assertThat(file.hasFullBlock()).isTrue();
    assertThat(file.block(file.place())).isEqualTo(new byte[] {1, 2, 3, 4});
    assertThat(file.unplacedBytes()).isEqualTo(2);
    assertThat(file.block(file.place())).isEqualTo(new byte[] {5, 6});
    assertThat(file.record(1)).isEqualTo(new byte[] {4, 5, 6});
    file.discard();
    assertThat(file.blocks()).isEqualTo(0);
  }
}
