package dbmsim.configs.machines;

import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.testing.RandomMachines;
import dbmsim.configs.testing.RandomSqlAlgebra;
import dbmsim.configs.testing.Trial;
import dbmsim.core.plan.Repertoire;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random trees of all that each machine says it can run, against the reference evaluator. */
class AlgebraOnMachinesTest {
  /** -Dseeds=5000 -Drows=400 makes a long search of it, and -Donly=grace a narrow one. */
  private static final long SEEDS = Long.getLong("seeds", 40);

  private static final int ROWS = Integer.getInteger("rows", 40);

  @ParameterizedTest
  @ValueSource(
      strings = {"himod", "himod-parallel", "shin-storage", "grace", "converging", "conventional"})
  void givesTheRightRowsInTheRightOrder(String machine) {
    long first = Long.getLong("first", 0);
    boolean wanted = machine.matches(System.getProperty("only", ".*"));
    for (long seed = first; wanted && seed < first + SEEDS; seed++) {
      List<String> settings = RandomMachines.settings(machine, new Random(seed * 7919));
      Set<Repertoire> repertoire =
          MachineSpec.load(machine, Setting.parseAll(settings)).design().repertoire();
      try {
        Trial.run(machine, new RandomSqlAlgebra(seed, repertoire, ROWS).query(), settings)
            .checkByEvaluator("seed " + seed);
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed + " on " + machine + " " + settings, e);
      }
    }
  }
}
