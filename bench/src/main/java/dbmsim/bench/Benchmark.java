package dbmsim.bench;

import java.io.IOException;

/** One set of measurements. */
@FunctionalInterface
interface Benchmark {
  void run(Rig rig) throws IOException, InterruptedException;
}
