package dbmsim.bench;

import dbmsim.configs.input.yaml.Documents;
import java.io.IOException;

/** Each bundled machine on {@code wisconsin-abprime}, at three sizes, in a bounded heap. */
final class EveryMachine {
  private static final long TUPLES = 11_000;
  private static final long TUPLE_BYTES = 208;
  private static final int LARGEST = 100;

  private EveryMachine() {}

  /** Cycles a second would flatter a slow machine, so this counts the operands' tuples. */
  static void measure(Rig rig) throws IOException, InterruptedException {
    String heap = ((3 * LARGEST * TUPLES * TUPLE_BYTES) >> 20) + "m";
    rig.print(
        "Seconds for 11,000, 110,000 and 1,100,000 tuples in %s, 3 times the most data", heap);
    for (String machine : Documents.MACHINES.names()) {
      String run = machine + " wisconsin-abprime --set scale=";
      double small = rig.run(heap, run + 1).seconds();
      if (machine.equals("cellular")) {
        rig.print("%-15s %4.1f; quadratic; %,.0f tuples a second", machine, small, TUPLES / small);
        continue;
      }
      double medium = rig.run(heap, run + LARGEST / 10).seconds();
      double large = rig.run(heap, run + LARGEST).seconds();
      rig.print(
          "%-15s %4.1f %4.1f %5.1f; %.1f times for the last ten; %,.0f tuples a second",
          machine, small, medium, large, large / medium, LARGEST * TUPLES / large);
    }
  }
}
