package dbmsim.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Queries in SQL, each planned from cold by a process of its own. */
final class Queries {
  private static final String HEAP = "128m";
  private static final int TPCH_QUERIES = 22;
  private static final int GROWTH = 10;
  private static final int CITIES = 100;
  private static final int TRIPS = 1000;

  private Queries() {}

  static void small(Rig rig) throws IOException, InterruptedException {
    StringBuilder cities = new StringBuilder("code,state\n");
    for (int city = 0; city < CITIES; city++) {
      cities.append("c" + city + ",s" + city % 7 + "\n");
    }
    StringBuilder trips = new StringBuilder("origin,miles\n");
    for (int trip = 0; trip < TRIPS; trip++) {
      trips.append("c" + trip % CITIES + "," + trip + "\n");
    }
    Files.writeString(rig.scratch().resolve("cities.csv"), cities);
    Files.writeString(rig.scratch().resolve("trips.csv"), trips);
    String sql =
        "select state, count(*) from cities join trips on code = origin group by state order by 2"
            + " desc";
    List<String> arguments =
        List.of("grace", "--table", "cities.csv", "--table", "trips.csv", "--sql", sql);
    rig.print(
        "a join of two small files, grouped and sorted: %.1f s",
        rig.run(HEAP, arguments).seconds());
  }

  static void tpch(Rig rig) throws IOException, InterruptedException {
    rig.print(
        "Seconds for TPC-H at scale factor 0.01 on himod, grace and conventional, in %s", HEAP);
    for (int query = 1; query <= TPCH_QUERIES; query++) {
      String workload = " tpch-q" + query;
      rig.print(
          "Q%-2d %4.1f %4.1f %4.1f",
          query,
          rig.once(HEAP, "himod" + workload).seconds(),
          rig.once(HEAP, "grace" + workload).seconds(),
          rig.once(HEAP, "conventional" + workload).seconds());
    }
  }

  /**
   * Some kinds of query at ten times the rows, in a heap of three times the tables that each reads.
   */
  static void growth(Rig rig) throws IOException, InterruptedException {
    for (String machine : List.of("himod", "grace", "conventional")) {
      for (int query : List.of(1, 3, 9, 13, 18)) {
        String run = machine + " tpch-q" + query;
        Rig.Run small = rig.once(HEAP, run);
        long heap = (3 * GROWTH * small.statistics().storedBytes()) >> 20;
        try {
          double large = rig.once(heap + "m", run + " --set scale=" + GROWTH).seconds();
          rig.print(
              "%s: %.1f s in %d MiB, %.1f times as long",
              run, large, heap, large / small.seconds());
        } catch (IOException failure) {
          rig.print("%s: fails in %d MiB", run, heap);
        }
      }
    }
  }
}
