package dbmsim.bench;

import java.io.IOException;
import java.nio.file.Files;

/** What starting, tracing and executing the firmware cost. */
final class Overheads {
  private static final String HEAP = "400m";
  private static final String JOIN = "himod wisconsin-abprime --set scale=";

  private Overheads() {}

  /** No heap is given, since the launcher starts Java once more to try a user's options. */
  static void start(Rig rig) throws IOException, InterruptedException {
    rig.print("dbmsim run himod: %.2f s", rig.best(rig.root().resolve("dbmsim"), "run", "himod"));
  }

  /** A tiny run's time is taken off both sides, since it is no cost of a cycle. */
  static void trace(Rig rig) throws IOException, InterruptedException {
    double fixed = rig.run(HEAP, JOIN + "0.01 --trace none").seconds();
    Rig.Run plain = rig.run(HEAP, JOIN + "50 --trace none");
    Rig.Run traced = rig.run(HEAP, JOIN + "50 --trace all");
    double nanoseconds = 1e9 / plain.statistics().cycles();
    rig.print(
        "a cycle: %.0f ns untraced, %.0f ns traced, %.1f times; a trace of %.1f GB in a heap of %s",
        (plain.seconds() - fixed) * nanoseconds,
        (traced.seconds() - fixed) * nanoseconds,
        (traced.seconds() - fixed) / (plain.seconds() - fixed),
        Files.size(rig.scratch().resolve("run/trace.vcd")) / 1e9,
        HEAP);
  }

  static void host(Rig rig) throws IOException, InterruptedException {
    double costed = rig.run("654m", JOIN + "100 --set host.model=costed").seconds();
    double executed = rig.run("654m", JOIN + "100 --set host.model=executed").seconds();
    rig.print(
        "1,100,000 tuples: %.1f s costed, %.1f s executed, %.2f times",
        costed, executed, executed / costed);
  }
}
