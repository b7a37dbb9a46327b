package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.core.machine.Cost;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RingCostTest {
  /** A station has a register and a switch for each channel's slot of 128 bits. */
  private static final long STATION = Cost.register(128).plus(Cost.ofGates(128)).gates();

  @ParameterizedTest
  @CsvSource({
    "grace, processors.count=auto, 12",
    "converging, processors.count=3, 7",
    "uniprocessor, memory.modules=1, 2",
    "cellular, memory.modules=4, 9",
    "intra-bucket, memory.modules=2, 5"
  })
  void aChannelOfTheProcessingRingIsPaidForAtEachStation(
      String machine, String setting, int stations) {
    assertThat(gates(machine, setting, 2) - gates(machine, setting, 1))
        .isEqualTo(stations * STATION);
  }

  private static long gates(String machine, String setting, int channels) {
    List<String> settings = List.of(setting, "rings.processing.channels=" + channels);
    return MachineSpec.load(machine, Setting.parseAll(settings)).design().cost().gates();
  }
}
