package dbmsim.bench;

import java.io.IOException;

/** Studies with one job and with two. */
final class Studies {
  private static final String STUDY = "himod grace --workload wisconsin-abprime ";

  private Studies() {}

  static void measure(Rig rig) throws IOException, InterruptedException {
    measure(rig, "200 points of 11,000 tuples", STUDY + "--seeds 100");
    measure(rig, "40 points of 110,000 tuples", STUDY + "--seeds 20 --set scale=10");
  }

  private static void measure(Rig rig, String name, String study)
      throws IOException, InterruptedException {
    double one = rig.compare(study + " --jobs 1");
    double two = rig.compare(study + " --jobs 2");
    rig.print(
        "%s: %.1f s with one job, %.1f s with two; %.2f times as fast", name, one, two, one / two);
  }
}
