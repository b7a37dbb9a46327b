package dbmsim.bench;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import dbmsim.core.Suggestions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs the benchmarks named on the command line, or all of them. */
public final class Main {
  private static final ImmutableMap<String, Benchmark> BENCHMARKS =
      ImmutableMap.<String, Benchmark>builder()
          .put("start", Overheads::start)
          .put("trace", Overheads::trace)
          .put("host", Overheads::host)
          .put("view", Viewer::measure)
          .put("machines", EveryMachine::measure)
          .put("sql", Queries::small)
          .put("tpch", Queries::tpch)
          .put("tpch-growth", Queries::growth)
          .put("studies", Studies::measure)
          .put(
              "reproduce",
              rig ->
                  rig.print(
                      "reproduce: %.1f s for every claim",
                      rig.best(rig.root().resolve("dbmsim"), "reproduce")))
          .put("m68k", Rivals::m68k)
          .put("systemc", Rivals::systemC)
          .put("verilator", Rivals::verilator)
          .buildOrThrow();

  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> names = args.length == 0 ? BENCHMARKS.keySet().asList() : List.of(args);
    for (String name : names) {
      if (!BENCHMARKS.containsKey(name)) {
        System.err.println(
            "bench: there is no benchmark '"
                + name
                + "'. "
                + Suggestions.hint(name, BENCHMARKS.keySet()));
        System.exit(2);
      }
    }
    try (Rig rig = new Rig(Path.of(System.getProperty("dbmsim.root", ".")))) {
      rig.print("%d cores, Java %s", Runtime.getRuntime().availableProcessors(), Runtime.version());
      for (String name : names) {
        requireNonNull(BENCHMARKS.get(name)).run(rig);
      }
    }
  }
}
