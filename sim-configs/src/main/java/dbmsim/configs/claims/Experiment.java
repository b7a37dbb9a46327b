package dbmsim.configs.claims;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableMap;
import dbmsim.configs.Dbmsim;
import dbmsim.configs.run.Statistics;
import java.util.Map;

/** A bundled machine and workload, with settings. Equal experiments share one run. */
record Experiment(String machine, String workload, ImmutableMap<String, String> settings) {
  static Experiment of(String machine, String workload) {
    return new Experiment(machine, workload, ImmutableMap.of());
  }

  Experiment set(String key, Object value) {
    return new Experiment(
        machine,
        workload,
        ImmutableMap.<String, String>builder()
            .putAll(settings)
            .put(key, value.toString())
            .buildKeepingLast());
  }

  Statistics run() {
    Dbmsim simulation = Dbmsim.machine(machine).workload(workload);
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      simulation = simulation.set(setting.getKey(), setting.getValue());
    }
    Dbmsim.Result result = simulation.run();
    checkState(result.verified(), "%s gave a wrong result", this);
    return result.statistics();
  }
}
