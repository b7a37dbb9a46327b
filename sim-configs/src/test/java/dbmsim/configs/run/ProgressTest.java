package dbmsim.configs.run;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Range;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.Setting;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

final class ProgressTest {
  static List<String> machines() {
    return Documents.MACHINES.names();
  }

  @ParameterizedTest
  @MethodSource("machines")
  void aMachinesProgressIsAShareThatGrows(String machine) {
    RunSpec spec =
        RunSpec.load(machine, "wisconsin-cselaselb", List.of(Setting.parse("scale=0.02")));
    Execution execution = Execution.of(spec, spec.workload().query(warning -> {}));
    double first = execution.machine().progress();
    while (!execution.isOver()) {
      assertThat(execution.machine().progress()).isIn(Range.closed(0.0, 1.0));
      execution.advanceTo(execution.cycle() + 1 + execution.cycle() / 8);
    }
    assertThat(execution.machine().progress()).isGreaterThan(first);
  }
}
