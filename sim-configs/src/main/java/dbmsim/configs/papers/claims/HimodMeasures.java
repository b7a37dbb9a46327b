package dbmsim.configs.papers.claims;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.Runner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Measures the claims of Shin and Meltzer's HIMOD paper. */
final class HimodMeasures {
  private static final int SEEDS = 8;

  /** How many of the 2,048 people are sources in each row of Table 1. */
  private static final ImmutableMap<String, Integer> SOURCES =
      ImmutableMap.of("a", 155, "e", 646, "g", 799, "k", 1196, "v", 1961);

  private static final Experiment NAMES = Experiment.of("himod", "names");
  private static final Experiment SPARSE = Experiment.of("himod", "sparse");

  private final Lab lab;

  HimodMeasures(Lab lab) {
    this.lab = lab;
  }

  void addTo(Measures measures) {
    SOURCES.forEach(
        (row, sources) -> {
          Experiment cafs = cut("himod-cafs", sources);
          measures.add(
              "himod.table1." + row,
              () -> lab.mean(cafs, SEEDS, run -> run.value("dbcp0.tuples_read")));
          measures.add(
              "himod.result-rows." + row, () -> lab.mean(cafs, SEEDS, run -> run.result().rows()));
          measures.add(
              "himod.nested-loop." + row,
              () ->
                  lab.total(
                      cut("himod-host", sources).set("host.algorithm", "nested-loop"),
                      "host.pairs_screened"));
        });
    measures.add(
        "himod.hash-cycles",
        () ->
            lab.run(NAMES).cyclesIn("dbcp0.coders", "hashing")
                / lab.total(NAMES, "dbcp0.keys_hashed"));
    measures.add(
        "himod.readings",
        () ->
            lab.total(NAMES.set("backend.buckets", 2), "dbcp0.tuples_read")
                / lab.total(NAMES.set("backend.buckets", 2), "dbcp0.level0.tuples_read"));
    measures.add("himod.no-screening", HimodMeasures::falsePairs);
    for (int count : List.of(2, 4)) {
      measures.add(
          "himod.back-ends." + count,
          () -> lab.speedUp(SPARSE, SPARSE.set("backend.count", count)));
    }
    Experiment host = Experiment.of("himod-host", "names");
    Experiment hashJoin = host.set("host.algorithm", "hash");
    measures.add("himod.beats-hash-join.hardware", () -> lab.speedUp(hashJoin, NAMES));
    measures.add(
        "himod.beats-hash-join.software",
        () -> lab.speedUp(hashJoin, host.set("host.algorithm", "shin")));
  }

  private static Experiment cut(String machine, int sources) {
    return Experiment.of(machine, "names")
        .set("relations.source.split", sources)
        .set("relations.target.split", sources);
  }

  /** Joins keys that differ only in the seventh bit of a character, which the ROMs do not see. */
  private static double falsePairs() {
    try {
      Path folder = Files.createTempDirectory("dbmsim-claims");
      try {
        Path source = bays(folder.resolve("source.csv"), '0');
        Path target = bays(folder.resolve("target.csv"), 'p');
        RunSpec spec =
            RunSpec.load(
                "himod",
                own -> Workload.ofFiles(source, target, "key", CsvOptions.AUTO, own),
                List.of());
        return Runner.inMemory(spec, warning -> {}).statistics().value("host.false_matches");
      } finally {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path bays(Path file, char first) throws IOException {
    return Files.writeString(
        file,
        IntStream.range(first, first + 10)
            .mapToObj(last -> "bay-" + (char) last + "\n")
            .collect(joining("", "key\n", "")));
  }
}
