package dbmsim.devices.parts.io;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.StalledException;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.disk.Drive;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.InterruptLine;
import dbmsim.devices.parts.m68k.Memory;
import org.junit.jupiter.api.Test;

/**
 * A word passes the head in 40 cycles. A track has 1,000 words and a revolution takes 50,000
 * cycles. The disk starts a cycle after its first command, and so misses the index.
 */
final class DiskControllerTest {
  private static final int REVOLUTION = 50_000;
  private static final Delay SEEK = Delay.of(1, Unit.MS);
  private static final DiskGeometry GEOMETRY =
      new DiskGeometry(
          Frequency.of(24_000, Unit.RPM),
          10,
          2,
          Size.of(4000, Unit.B),
          Rate.of(2, Unit.MB_PER_S),
          SEEK,
          SEEK,
          SEEK);

  private final Bench bench = new Bench();
  private final Bus bus = bench.bus(0, true);
  private final Memory memory = bus.memory();
  private final int buffer = memory.allocate(4096);
  private final InterruptController events = new InterruptController(new InterruptLine());
  private final DiskController disk =
      new DiskController(
          bench.scope("disk"), new Drive(GEOMETRY, "disk", Bench.CLOCK), 256, bus, events.input(0));

  private void command(int command, int position, int address, int words) {
    disk.write(DiskController.POSITION, position);
    disk.write(DiskController.ADDRESS, address);
    disk.write(DiskController.WORDS, words);
    disk.write(DiskController.COMMAND, command);
  }

  @Test
  void aBlockGoesToMemoryASectorBehindTheHead() {
    command(DiskController.READ, 0, buffer, 200);

    bench.kernel.runUntil(REVOLUTION + 128 * 40);
    assertThat(bench.count("bus.writes")).isEqualTo(0);
    bench.kernel.runUntil(REVOLUTION + 128 * 40 + 128 * 2);
    assertThat(bench.count("bus.writes")).isEqualTo(128);
    assertThat(events.read(0)).isEqualTo(0);

    assertThat(bench.run()).isEqualTo(REVOLUTION + 200 * 40 + 72 * 2);
    assertThat(events.read(0)).isEqualTo(1);
    assertThat(disk.read(DiskController.FINISHED)).isEqualTo(1);
    assertThat(events.read(0)).isEqualTo(0);
  }

  @Test
  void blocksThatLieEndToEndAreReadWithoutAPause() {
    for (int n = 0; n < 4; n++) {
      command(DiskController.READ, 200 * n, buffer, 200);
    }
    assertThat(disk.read(DiskController.STARTED)).isEqualTo(4);
    assertThat(bench.run()).isEqualTo(REVOLUTION + 800 * 40 + 72 * 2);
  }

  @Test
  void aReadThatFollowsAWriteGivesItsWordsEvenAcrossTracks() {
    for (int n = 0; n < 200; n++) {
      memory.write(buffer + 4 * n, n + 1);
    }
    command(DiskController.WRITE, 900, buffer, 200);
    command(DiskController.READ, 900, buffer + 1000, 200);

    // Each has 100 words at the end of track 0, and 100 after the next index on track 1.
    assertThat(bench.run()).isEqualTo(2 * REVOLUTION + 100 * 40 + 72 * 2);
    for (int n = 0; n < 200; n++) {
      assertThat(memory.read(buffer + 1000 + 4 * n)).isEqualTo(n + 1);
    }
    assertThat(bench.count("disk.bytes_written")).isEqualTo(800);
  }

  @Test
  void aReadThatWaitsForABufferStartsWhenAWriteGivesItUp() {
    command(DiskController.WRITE, 0, buffer, 100);
    command(DiskController.WRITE, 100, buffer, 100);
    command(DiskController.READ, 200, buffer, 100);
    assertThat(bench.run()).isEqualTo(REVOLUTION + 300 * 40 + 100 * 2);
  }

  @Test
  void recordsCanBeSpacedForTheirLinks() {
    disk.store(Bench.keys("other"), 0, 1);
    int position = disk.store(Bench.keys("skipped", "abcdefgh", "ijklmnop"), 1, 2);
    memory.write(buffer + 12, -1);
    disk.write(DiskController.RECORD_WORDS, 2);
    command(DiskController.READ, position, buffer, 4);
    bench.run();

    assertThat(position).isEqualTo(2);
    assertThat(memory.read(buffer + 4)).isEqualTo(0x61626364);
    assertThat(memory.read(buffer + 12)).isEqualTo(-1);
    assertThat(memory.read(buffer + 20)).isEqualTo(0x6D6E6F70);
  }

  @Test
  void itsBuffersAndItsQueueAreBounded() {
    assertThat(
            assertThrows(
                StalledException.class, () -> command(DiskController.READ, 0, buffer, 257)))
        .hasMessageThat()
        .contains("a block must have 1 to 256 words");
    for (int n = 0; n < 4; n++) {
      command(DiskController.READ, 0, buffer, 1);
    }
    assertThat(
            assertThrows(StalledException.class, () -> command(DiskController.READ, 0, buffer, 1)))
        .hasMessageThat()
        .endsWith("it holds 4 commands already");
  }
}
