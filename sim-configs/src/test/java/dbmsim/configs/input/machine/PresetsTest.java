package dbmsim.configs.input.machine;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.core.BadInputException;
import dbmsim.devices.himod.StorageDesign;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.disk.Drive;
import java.util.List;
import org.junit.jupiter.api.Test;

class PresetsTest {
  private static final String EAGLE = "disk.preset=fujitsu-eagle";
  private static final String IBM = "disk.preset=ibm-3380";

  private static MachineSpec load(String... settings) {
    return MachineSpec.load("shin-storage", Setting.parseAll(List.of(settings)));
  }

  private static MachineSpec reload(Node.Mapping saved, String... settings) {
    return MachineSpec.of(
        "saved", saved, Setting.parseAll(List.of(settings)), Catalog.onClassPath());
  }

  private static DiskGeometry disk(MachineSpec machine) {
    return ((StorageDesign) machine.design()).disk();
  }

  @Test
  void theEagleTakesItsOwnTimes() {
    MachineSpec machine = load(EAGLE, "clock=1MHz");
    Drive drive = new Drive(disk(machine), "disk", machine.design().clock());

    assertThat(drive.tracks()).isEqualTo(842 * 20);
    assertThat(drive.seek(841 * 20)).isEqualTo(35_000);
    assertThat(drive.seek(840 * 20)).isEqualTo(5_000);
    // 24,576 bytes at 1.859 MB/s are 13,220.01 us, and a revolution is 60 s / 3,961 = 15,147.7 us.
    assertThat(drive.cyclesToPass(0, drive.trackBytes())).isEqualTo(13_221);
    assertThat(1 + drive.cyclesUntil(0, 1)).isEqualTo(15_148);
  }

  @Test
  void aKeyThatIsSetWinsInEitherOrder() {
    for (MachineSpec machine :
        List.of(load(EAGLE, "disk.heads=15"), load("disk.heads=15", EAGLE))) {
      assertThat(disk(machine).heads()).isEqualTo(15);
      assertThat(disk(machine).cylinders()).isEqualTo(842);
      assertThat(GivenKey.warnings(machine.givenKeys())).isEmpty();
    }
  }

  @Test
  void aSavedMachineLoadsAsItWas() {
    MachineSpec machine = load(EAGLE, "disk.heads=15");

    assertThat(reload(machine.resolved()).design()).isEqualTo(machine.design());
    assertThat(reload(machine.resolved(), EAGLE).design()).isEqualTo(machine.design());
  }

  @Test
  void aSavedMachineTakesAnotherPresetAndKeepsWhatWasSet() {
    assertThat(disk(reload(load("disk.heads=4").resolved(), EAGLE, "disk.cylinders=885")))
        .isEqualTo(disk(load(EAGLE, "disk.heads=4", "disk.cylinders=885")));
    assertThat(disk(reload(load(EAGLE).resolved(), IBM))).isEqualTo(disk(load()));
  }

  @Test
  void aMachineSavedWithoutTheKeyTakesAPreset() {
    Node.Mapping saved = load().resolved();
    saved = saved.with("disk", saved.require("disk").asMapping().without("preset"));

    assertThat(disk(reload(saved, EAGLE))).isEqualTo(disk(load(EAGLE)));
  }

  @Test
  void aPresetOfWhichNothingIsLeftGetsAWarning() {
    MachineSpec machine =
        load(
            EAGLE,
            "disk={rotation: 60 rpm, cylinders: 9, heads: 1, track: 1 kB, rate: 1 MB/s,"
                + " least_seek: 1 s, mean_seek: 2 s, most_seek: 3 s}");

    assertThat(GivenKey.warnings(machine.givenKeys()))
        .containsExactly(
            "--set disk.preset=fujitsu-eagle: disk.preset has no effect, because every key that it"
                + " supplies is set. It applies when one of them is left out.");
  }

  @Test
  void anErrorInASuppliedValueNamesThePreset() {
    BadInputException error =
        assertThrows(BadInputException.class, () -> load(EAGLE, "disk.track=47476B"));

    assertThat(error).hasMessageThat().startsWith("--set " + EAGLE + ": disk.rate: is too low");
  }
}
