package dbmsim.configs.study;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Range;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.RunOptions;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.study.Sensitivity.Ending;
import dbmsim.configs.study.Sensitivity.Side;
import dbmsim.configs.study.Sensitivity.Swing;
import dbmsim.configs.study.Sensitivity.Trial;
import java.util.List;
import org.junit.jupiter.api.Test;

final class SensitivityTest {
  @Test
  void theKeysAreTheAssumedMeasuresThatCanMatter() {
    assertThat(keys("grace"))
        .containsAtLeast(
            "processors.rate",
            "control.plan_time",
            "processors.sorter.memory",
            "memory.chips",
            "disks.geometry.most_seek");
    // Sourced, idle, of a type that was not chosen, a count of parts, and a choice.
    assertThat(keys("grace"))
        .containsNoneOf(
            "processors.sorter.rate",
            "disks.bit_arrays.size",
            "memory.rate",
            "disks.count",
            "result_ends");
    assertThat(keys("grace", "memory.type=ram", "disks.bit_filter=true"))
        .containsAtLeast("memory.rate", "disks.bit_arrays.size");
    assertThat(keys("himod")).doesNotContain("memory.wait_states");
    assertThat(keys("himod", "memory.wait_states=2")).contains("memory.wait_states");
  }

  @Test
  void aPlantedBottleneckSetsTheTimeAndARefusalIsKept() {
    Sensitivity ring =
        Sensitivities.measure(spec("grace", "rings.staging.rate=1 kB/s", "result_ends=memory"));
    assertThat(trial(ring, "rings.staging.rate", 2).seconds().orElseThrow() / ring.seconds())
        .isWithin(0.05)
        .of(0.5);
    assertThat(trial(ring, "rings.staging.rate", 0.5).ending())
        .isEqualTo(
            new Ending.Refused(
                "rings.staging.rate: 0.5 kB/s is out of range. Give a value from 1 kB/s up to 10"
                    + " GB/s."));
    assertThat(trial(ring, "processors.rate", 0.5).seconds().orElseThrow() / ring.seconds())
        .isWithin(0.01)
        .of(1);
  }

  @Test
  void aSharedDiskMovesOnBothSidesWhateverItsKey() {
    Sensitivity grace = planted(spec("grace"), 1, "disks.geometry.most_seek");
    Sensitivity same =
        planted(spec("conventional", "disk.model=geometry"), 6, "disk.geometry.most_seek");
    assertThat(grace.swings(same)).contains(new Swing("disks.geometry.most_seek", Side.BOTH, 2, 6));
    assertThat(Sensitivities.speedUp(grace, same)).isEqualTo(Range.singleton(6.0));

    Sensitivity other =
        planted(
            spec("conventional", "disk.model=geometry", "disk.geometry.most_seek=31 ms"),
            6,
            "disk.geometry.most_seek");
    assertThat(grace.swings(other))
        .containsAtLeast(
            new Swing("disks.geometry.most_seek", Side.OWN, 2, 3),
            new Swing("disk.geometry.most_seek", Side.BASE, 2, 12));
    assertThat(Sensitivities.speedUp(grace, other)).isEqualTo(Range.closed(3.0, 12.0));
  }

  @Test
  void twoRingsOfOneKindAreNotConfused() {
    Sensitivity staging = planted(spec("grace"), 1, "rings.staging.rate");
    Sensitivity processing = planted(spec("grace"), 1, "rings.processing.rate");
    assertThat(staging.swings(processing))
        .containsAtLeast(
            new Swing("rings.staging.rate", Side.BOTH, 2, 0.5),
            new Swing("rings.processing.rate", Side.BOTH, 2, 2));
  }

  /** A time that is proportional to one key, and depends on no other. */
  private static Sensitivity planted(RunSpec spec, double seconds, String key) {
    return new Sensitivity(
        seconds,
        Variation.of(spec).stream()
            .map(
                v ->
                    new Trial(
                        v.assumption(),
                        v.factor(),
                        new Ending.Timed(
                            seconds * (v.assumption().key().equals(key) ? v.factor() : 1), true)))
            .collect(toImmutableList()));
  }

  private static Trial trial(Sensitivity all, String key, double factor) {
    return all.trials().stream()
        .filter(trial -> trial.assumption().key().equals(key) && trial.factor() == factor)
        .findFirst()
        .orElseThrow();
  }

  private static List<String> keys(String machine, String... settings) {
    return Assumption.of(spec(machine, settings).machine()).stream().map(Assumption::key).toList();
  }

  private static RunSpec spec(String machine, String... settings) {
    return new RunSpec(
        MachineSpec.load(machine, Setting.parseAll(List.of(settings))),
        Workload.load("names", List.of(Setting.parse("scale=0.05"))),
        RunOptions.DEFAULT);
  }
}
