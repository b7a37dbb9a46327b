package dbmsim.bench;

import java.io.IOException;

/** A study of 200 small points, with one job and with two. */
final class Studies {
  private static final String STUDY = "himod grace --workload names --vary scale=0.5,1 --seeds 50";

  private Studies() {}

  static void measure(Rig rig) throws IOException, InterruptedException {
    double one = rig.compare(STUDY + " --jobs 1");
    double two = rig.compare(STUDY + " --jobs 2");
    rig.print(
        "200 small points: %.1f s with one job, %.1f s with two; %.2f times as fast",
        one, two, one / two);
  }
}
