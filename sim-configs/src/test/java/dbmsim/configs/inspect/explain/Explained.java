package dbmsim.configs.inspect.explain;

import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.Execution;
import dbmsim.configs.run.RunSpec;
import dbmsim.core.kernel.Causes;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.query.Query;
import java.util.List;

/** A small run in memory: once plainly, and once more for its critical path. */
record Explained(MachineSpec machine, Execution plain, Execution recorded, CriticalPath path) {
  static final Query JOIN =
      RunSpec.load("himod", "names", Setting.parseAll(List.of("scale=0.15"))).workload().query();

  static Explained run(String machine, List<String> settings) {
    return run(machine, settings, JOIN);
  }

  static Explained run(String name, List<String> settings, Query query) {
    MachineSpec machine = MachineSpec.load(name, Setting.parseAll(settings));
    Execution plain = new Execution(machine.design(), query, 1L << 50);
    plain.advanceTo(Kernel.NEVER);
    long load = plain.machine().loadCycles();
    ImmutableMap<String, Long> phases =
        ImmutableMap.of("load", load, "operate", plain.cycle() - load);
    Execution recorded = new Execution(machine.design(), query, 1L << 50);
    Causes causes = recorded.simulation().kernel().causes();
    causes.record(new PathSums(phases.values().asList()));
    recorded.advanceTo(Kernel.NEVER);
    return new Explained(
        machine, plain, recorded, CriticalPath.of((PathSums) causes.sums(), phases, machine));
  }
}
