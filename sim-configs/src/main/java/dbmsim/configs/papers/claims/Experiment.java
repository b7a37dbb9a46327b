package dbmsim.configs.papers.claims;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.RunStatistics;
import dbmsim.configs.run.Runner;
import java.util.ArrayList;
import java.util.List;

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

  RunStatistics run() {
    List<Setting> changes = new ArrayList<>();
    settings.forEach((key, value) -> changes.add(Setting.of(key, value, Origin.of(key))));
    RunStatistics run =
        Runner.inMemory(RunSpec.load(machine, workload, changes), warning -> {}).statistics();
    checkState(run.result().verified(), "%s gave a wrong result", this);
    return run;
  }
}
