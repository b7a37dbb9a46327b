package dbmsim.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Queries in SQL, each planned from cold by a process of its own. */
final class Queries {
  private static final String HEAP = "128m";
  private static final int TPCH_QUERIES = 22;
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
          rig.run(HEAP, "himod" + workload).seconds(),
          rig.run(HEAP, "grace" + workload).seconds(),
          rig.run(HEAP, "conventional" + workload).seconds());
    }
  }
}
