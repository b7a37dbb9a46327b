package dbmsim.bench;

import dbmsim.configs.yaml.Documents;
import java.io.IOException;

/** Each bundled machine on {@code wisconsin-abprime}. */
final class EveryMachine {
  private static final long TUPLES = 11_000;

  private EveryMachine() {}

  /** Cycles a second would flatter a slow machine, so this counts the operands' tuples. */
  static void measure(Rig rig) throws IOException, InterruptedException {
    for (String machine : Documents.MACHINES.names()) {
      double small = rig.run("2g", machine + " wisconsin-abprime").seconds();
      double large = rig.run("2g", machine + " wisconsin-abprime --set scale=10").seconds();
      rig.print(
          "%-15s 11,000 tuples in %.1f s; 110,000 in %.1f s, %,.0f tuples a second",
          machine, small, large, 10 * TUPLES / large);
    }
  }
}
