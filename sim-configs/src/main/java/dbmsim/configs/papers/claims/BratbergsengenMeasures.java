package dbmsim.configs.papers.claims;

import static dbmsim.devices.conventional.Algorithm.NESTED_LOOP;
import static dbmsim.devices.conventional.Algorithm.PARTITION_HASH;
import static dbmsim.devices.conventional.Algorithm.PARTITION_HASH_FILTER;
import static dbmsim.devices.conventional.Algorithm.SORT_MERGE;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.IntMath;
import dbmsim.devices.conventional.Algorithm;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures the claims of Bratbergsengen, 1984, on the conventional machine. */
final class BratbergsengenMeasures {
  private static final String GROUP = "bratbergsengen.";

  /**
   * Just under the machine's fill factor, so that n times this many workspaces make n partitions.
   */
  private static final double PARTITION = 0.84;

  private static final int VOLUMES = 6;
  private static final int OVERFLOW_WAYS = 40;
  private static final int OVERFLOW_SEEDS = 10;

  private final Lab lab;

  BratbergsengenMeasures(Lab lab) {
    this.lab = lab;
  }

  void addTo(Measures measures) {
    addTimes(measures);
    addTables(measures);
    for (int ways : List.of(5, 3)) {
      measures.add(GROUP + "stages." + ways + "-ways", () -> stages(ways));
    }
    for (int stages : List.of(0, 1, 2)) {
      PaperJoin join = partitioned(8, stages);
      measures.add(
          GROUP + "transfers.w" + stages,
          () ->
              transfers(lab.yardstick(), join.by(SORT_MERGE))
                  / transfers(lab, join.by(PARTITION_HASH)));
    }
  }

  private void addTimes(Measures measures) {
    ImmutableMap.of("even", PaperJoin.EVEN, "uneven", PaperJoin.UNEVEN)
        .forEach(
            (name, join) -> {
              for (Algorithm method : PaperJoin.METHODS) {
                measures.add(
                    GROUP + "time." + name + "." + method.text(), () -> worstFit(join, method));
              }
              measures.add(
                  GROUP + "beats-sort-merge." + name,
                  () ->
                      gains(join, SORT_MERGE, PARTITION_HASH, 2, 16, 128, 512).min().orElseThrow());
              measures.add(
                  GROUP + "filter-gain." + name,
                  () ->
                      gains(join, PARTITION_HASH, PARTITION_HASH_FILTER, 2, 4, 16)
                          .max()
                          .orElseThrow());
              measures.add(GROUP + "nested-loop-wins." + name, () -> crossover(join));
            });
    for (int kibibytes : List.of(128, 512)) {
      measures.add(
          GROUP + "best-pages." + kibibytes + "-kb",
          () ->
              Collections.min(
                  PaperJoin.DIVISIONS,
                  Comparator.comparingDouble(
                      pages ->
                          lab.seconds(
                              PaperJoin.EVEN.withWorkspace(kibibytes, pages).by(PARTITION_HASH)))));
    }
  }

  /** Densities and fill factors are in percent, since a dot would divide an id. */
  private void addTables(Measures measures) {
    for (int density : List.of(20, 50, 100)) {
      for (int stages : List.of(1, 2, 3)) {
        measures.add(GROUP + "table1.w" + stages + ".d" + density, () -> volume(stages, density));
      }
      for (int filters : List.of(1, 2, 4)) {
        measures.add(
            GROUP + "table2.d" + density + ".s" + filters, () -> passing(density, filters));
      }
    }
    for (int records : List.of(40, 160)) {
      for (int fill : List.of(90, 100)) {
        measures.add(
            GROUP + "overflow.size-" + records + ".fill-" + fill, () -> overflow(records, fill));
      }
    }
  }

  /** The simulated time over the formula's, at the volume where they are furthest apart. */
  private double worstFit(PaperJoin largest, Algorithm method) {
    return Stream.iterate(largest, PaperJoin::smaller)
        .limit(VOLUMES)
        .map(join -> lab.seconds(join.by(method)) / join.formula(method))
        .max(Comparator.comparingDouble(ratio -> Math.abs(ratio - 1)))
        .orElseThrow();
  }

  private DoubleStream gains(PaperJoin join, Algorithm slow, Algorithm fast, int... pages) {
    return Arrays.stream(pages)
        .mapToObj(join::withPages)
        .mapToDouble(one -> lab.speedUp(one.by(slow), one.by(fast)));
  }

  /** The most whole workspaces of A for which nested loop is no slower than partitioning. */
  private double crossover(PaperJoin shape) {
    return IntStream.rangeClosed(1, shape.pages())
        .mapToObj(workspaces -> shape.filling(workspaces, shape.recordsB() / shape.recordsA()))
        .takeWhile(join -> lab.speedUp(join.by(NESTED_LOOP), join.by(PARTITION_HASH)) <= 1)
        .count();
  }

  /** With no result, a record is moved only by a split. */
  private double stages(int ways) {
    PaperJoin join = PaperJoin.EVEN.withWorkspace(120, ways).filling(7 * PARTITION, 1);
    return lab.total(join.by(PARTITION_HASH), "processor.moves")
        / (join.recordsA() + join.recordsB());
  }

  private static double transfers(Lab lab, Experiment experiment) {
    return lab.total(experiment, "disk.pages_(read|written)");
  }

  /** A split reads each record, and then either writes it or filters it out. */
  private double volume(int stages, int density) {
    PaperJoin join = partitioned(4, stages);
    Experiment run = filtered(join, density);
    return (2 * lab.total(run, "processor.moves") + lab.total(run, "software.records_filtered"))
        / join.recordsA();
  }

  private double passing(int density, int filters) {
    PaperJoin join = partitioned(16, 1);
    return 1
        - lab.total(
                filtered(join, density).set("filter.count", filters), "software.records_filtered")
            / join.recordsB();
  }

  /** B is twice A, so that A's side of every partition is the one that has to fit. */
  private double overflow(int records, int fill) {
    int recordsA = OVERFLOW_WAYS * records * fill / 100;
    Experiment split =
        new PaperJoin(
                recordsA,
                2 * recordsA,
                OVERFLOW_WAYS,
                records * PaperJoin.RECORD_BYTES / OVERFLOW_WAYS)
            .by(PARTITION_HASH)
            .set("fill_factor", fill / 100.0)
            .set("relations.a.keys", 1_000_000)
            .set("relations.b.first_key", 1_000_000);
    return lab.mean(
        split,
        OVERFLOW_SEEDS,
        run ->
            100.0 * run.value("software.partitions_overflowed") / run.value("software.partitions"));
  }

  /** Even operands that need so many full stages of splitting. */
  private static PaperJoin partitioned(int ways, int stages) {
    return PaperJoin.EVEN.withPages(ways).filling(IntMath.pow(ways, stages) * PARTITION, 1);
  }

  private static Experiment filtered(PaperJoin join, int density) {
    return join.by(PARTITION_HASH_FILTER)
        .set("filter.size", join.recordsA() * 100 / density / Byte.SIZE + " B");
  }
}
