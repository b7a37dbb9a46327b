package dbmsim.bench;

import java.io.IOException;

/** Joins 1,000,000 with 100,000 Wisconsin rows in a bounded heap. */
final class LargeJoins {
  private LargeJoins() {}

  static void himod(Rig rig) throws IOException, InterruptedException {
    measure(rig, "himod", "1g");
  }

  static void grace(Rig rig) throws IOException, InterruptedException {
    measure(rig, "grace", "2g");
  }

  static void conventional(Rig rig) throws IOException, InterruptedException {
    measure(rig, "conventional", "2g");
  }

  private static void measure(Rig rig, String machine, String heap)
      throws IOException, InterruptedException {
    Rig.Run run = rig.run(heap, machine + " wisconsin-abprime --set scale=100");
    rig.print(
        "%s, 1,000,000 with 100,000 rows, heap %s: %.1f s for %.1f simulated s; %,.1f million"
            + " cycles a second",
        machine, heap, run.seconds(), run.statistics().seconds(), run.cyclesPerSecond() / 1e6);
  }
}
