package dbmsim.configs.inspect.replay;

import dbmsim.configs.run.Execution;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.testing.Fuzz;
import dbmsim.core.signal.Probe;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
final class TriggerFuzzTest {
  @Test
  void damagedConditionsAreReadOrRefused() {
    RunSpec spec = RunSpec.load("himod", "names", List.of());
    List<Probe> signals = Execution.of(spec, spec.workload().outline()).simulation().signals();
    Fuzz.damage(
        List.of(
            "dbcp0.sp >= 1 and dbcp0.key == \"Smith\"",
            "bus.address != 0x1f00 AND dbcp0.key_valid = 1",
            "dbcp0.key < 'O\\'Neil\\x41' and dbcp0.upc == 1_0"),
        2_000,
        text -> new Trigger(text, signals));
  }
}
