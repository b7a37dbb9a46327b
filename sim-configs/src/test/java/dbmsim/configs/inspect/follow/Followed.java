package dbmsim.configs.inspect.follow;

import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.Execution;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.query.Query;
import java.util.List;
import java.util.Optional;

/** A query run in memory on a bundled machine, with a key followed. */
record Followed(Execution execution, Journey journey) {
  static Followed run(String machine, Query query, List<String> settings, String key) {
    Follower follower = new Follower(key);
    Execution execution =
        new Execution(
            MachineSpec.load(machine, Setting.parseAll(settings)).design(),
            query,
            1L << 50,
            follower::attend);
    execution.advanceTo(Kernel.NEVER);
    return new Followed(execution, follower.journey(Optional.empty()));
  }

  /** The operator that ran last. */
  Journey.Operator last() {
    return journey.operators().get(journey.operators().size() - 1);
  }

  List<Journey.Step> steps(String text) {
    return journey.steps().stream().filter(step -> step.text().contains(text)).toList();
  }
}
