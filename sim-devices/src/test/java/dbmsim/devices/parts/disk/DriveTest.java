package dbmsim.devices.parts.disk;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DriveTest {
  private final Drive drive =
      new Drive(
          new DiskGeometry(
              Frequency.of(3600, Unit.RPM),
              885,
              15,
              Size.of(47476, Unit.B),
              Rate.of(3, Unit.MB_PER_S),
              Delay.of(3, Unit.MS),
              Delay.of(16, Unit.MS),
              Delay.of(30, Unit.MS)),
          "disk",
          Bench.CLOCK);

  @Test
  void seeksSpanTheDataSheetsTimes() {
    assertThat(drive.seek(14)).isEqualTo(0);
    assertThat(drive.seek(15)).isEqualTo(60_000);
    drive.seek(0);
    assertThat(drive.seek(884 * 15)).isEqualTo(600_000);
    double mean =
        new Random(1).ints(20_000, 0, 885 * 15).mapToLong(drive::seek).average().orElseThrow();
    assertThat(mean).isWithin(3_000).of(320_000);
  }

  @Test
  void aMissedByteComesRoundARevolutionLaterWithoutDrift() {
    // A revolution is 333,333 1/3 cycles and a byte 6 2/3.
    assertThat(drive.cyclesUntil(300, 2_000)).isEqualTo(0);
    assertThat(drive.cyclesUntil(300, 2_001)).isEqualTo(333_333);
    assertThat(drive.cyclesUntil(0, 999_999_999)).isEqualTo(1);
  }
}
