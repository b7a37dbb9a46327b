package dbmsim.configs.testing;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded settings for small machines, on which even small queries exceed every capacity. */
public final class RandomMachines {
  private RandomMachines() {}

  /** Mostly the default. */
  public static String hostModel(Random random) {
    return "host.model=" + (random.nextInt(4) == 0 ? "costed" : "executed");
  }

  public static List<String> settings(String machine, Random random) {
    return switch (machine) {
      case "himod" -> himod(random);
      case "himod-parallel" -> himodVariant(random);
      case "shin-storage" -> shinStorage(random);
      case "grace" -> grace(random);
      case "converging" -> converging(random);
      case "conventional" -> conventional(random);
      default -> cells(random);
    };
  }

  public static List<String> himod(Random random) {
    return refined(
        random,
        "backend.levels=" + (1 + random.nextInt(5)),
        "backend.buckets=" + (2 << random.nextInt(8)),
        "backend.queue_depth=" + (1 + random.nextInt(4)),
        "backend.bit_array_filter=" + random.nextBoolean(),
        "bus.burst=" + random.nextBoolean(),
        "host.wait=" + (random.nextBoolean() ? "poll" : "interrupt"),
        hostModel(random));
  }

  /** For any machine that extends HIMOD with several back-ends. */
  public static List<String> himodVariant(Random random) {
    boolean hardware = random.nextBoolean();
    int count = 1 + random.nextInt(7);
    return refined(
        random,
        "backend.type=" + (hardware ? "hardware" : "software"),
        "backend.count=" + count,
        "backend.parallel_hashing=" + (count > 1 && random.nextBoolean()),
        "backend.hashings=" + (1 + random.nextInt(5)),
        "backend.levels=" + (1 + random.nextInt(5)),
        "backend.buckets=" + (2 << random.nextInt(5)),
        "backend.queue_depth=" + (1 + random.nextInt(4)),
        "backend.bit_array_filter=" + (hardware && random.nextBoolean()),
        "merge.processors=" + random.nextInt(4),
        "memory.ports=" + (1 + random.nextInt(4)),
        "host.wait=" + (random.nextBoolean() ? "poll" : "interrupt"),
        hostModel(random));
  }

  /** Adds what Shin's papers propose beyond the plain HIMOD. */
  private static List<String> refined(Random random, String... plain) {
    List<String> settings = List.of(plain);
    boolean executed = !settings.contains("host.model=costed");
    return with(
        RandomHostDisks.sometimes(settings, random),
        "backend.look_ahead=" + random.nextBoolean(),
        "backend.dynamic_coders=" + random.nextBoolean(),
        "backend.associative.words=" + (random.nextBoolean() ? 0 : 1 << random.nextInt(6)),
        "host.self_join=" + (executed && random.nextInt(3) == 0));
  }

  public static List<String> shinStorage(Random random) {
    return List.of(
        "hafs.count=" + (1 + random.nextInt(4)),
        "hafs.memory=" + (16 << random.nextInt(8)) + " B",
        "hafs.subsets=" + (2 + random.nextInt(3)),
        "hafs.splits=" + (1 + random.nextInt(5)),
        "hafs.buffer=" + (256 + random.nextInt(256)) + " B",
        "hafs.levels=" + (1 + random.nextInt(5)),
        "hafs.buckets=" + (2 << random.nextInt(5)),
        "disk.track=" + (64 << random.nextInt(6)) + " B",
        "disk.cylinders=100000",
        "channel.rate=" + (1 << random.nextInt(12)) + " kB/s",
        "hafs.bit_filter=" + random.nextBoolean(),
        "hafs.bit_filter_size=" + (4 << random.nextInt(9)) + " B",
        "result_ends=" + (random.nextBoolean() ? "disk" : "memory"));
  }

  private static List<String> banks(Random random) {
    int loopLength = 4 << random.nextInt(4);
    return List.of(
        "disks.count=" + (1 + random.nextInt(3)),
        "disks.geometry.track=" + (64 << random.nextInt(6)) + " B",
        "disks.geometry.cylinders=100000",
        "disks.bit_filter=" + random.nextBoolean(),
        "disks.bit_arrays.count=" + (1 + random.nextInt(3)),
        "disks.bit_arrays.size=" + (2 << random.nextInt(15)) + " B",
        "result_ends=" + (random.nextInt(3) == 0 ? "disk" : "memory"),
        "memory.type=" + (random.nextBoolean() ? "bubble" : "ram"),
        "memory.size=" + (4096 + random.nextInt(2048)) + " B",
        "memory.page=" + (1024 >> random.nextInt(5)) + " B",
        "memory.rate=" + (random.nextBoolean() ? "10 MB/s" : "50 kB/s"),
        "memory.modules=" + (1 + random.nextInt(3)),
        "memory.chips=" + (1 + random.nextInt(2)),
        "memory.loops=" + 32768 / loopLength,
        "memory.loop_length=" + (loopLength + random.nextInt(3)),
        "memory.buffer_loops=" + random.nextBoolean(),
        "memory.buffers=" + (1 + random.nextInt(3)),
        "control.drop_unpaired=" + random.nextBoolean(),
        "control.dealing=" + (random.nextBoolean() ? "by-bucket" : "in-turn"));
  }

  public static List<String> converging(Random random) {
    return with(
        banks(random),
        "processors.count=" + (1 + random.nextInt(4)),
        "processors.buckets_each=" + (1 + random.nextInt(3)),
        "processors.sorter.stages=" + (1 + random.nextInt(6)),
        "processors.type=" + (random.nextBoolean() ? "sorter" : "hash"),
        "processors.table.slots=" + (1 << random.nextInt(4)),
        "processors.table.memory=" + (512 + random.nextInt(512)) + " B",
        "rings.processing.channels=" + (1 + random.nextInt(3)),
        "tuple_unit.memory=" + (256 << random.nextInt(2)) + " B",
        "tuple_unit.scatter=" + random.nextBoolean(),
        "bucket_tuning=" + random.nextBoolean(),
        "tune_to_sorter=" + random.nextBoolean());
  }

  public static List<String> grace(Random random) {
    return with(converging(random), "flat_distribution=" + random.nextBoolean());
  }

  /** For cellular and intra-bucket. */
  public static List<String> cells(Random random) {
    return with(
        banks(random),
        "cells.comparators=" + (1 + random.nextInt(6)),
        "cells.result_rate=" + (random.nextBoolean() ? "9 MB/s" : "10 kB/s"),
        "rings.processing.channels=" + (1 + random.nextInt(3)));
  }

  private static List<String> with(List<String> settings, String... more) {
    return Stream.concat(settings.stream(), Stream.of(more)).toList();
  }

  public static List<String> conventional(Random random) {
    List<String> methods =
        List.of("auto", "nested-loop", "sort-merge", "partition-hash", "partition-hash-filter");
    int pages = 2 + random.nextInt(4);
    // All pages but one must hold the widest operand of a random query.
    int pageSize = (256 + random.nextInt(64)) / (pages - 1);
    return List.of(
        "algorithm=" + methods.get(random.nextInt(methods.size())),
        "workspace.pages=" + pages,
        "workspace.page_size=" + pageSize + " B",
        "disk.model=" + (random.nextBoolean() ? "constant" : "geometry"),
        "disk.geometry.track=" + pageSize * (1 + random.nextInt(4)) + " B",
        "disk.geometry.cylinders=100000",
        "filter.size=" + (1 << random.nextInt(6)) + " B",
        "filter.count=" + (1 + random.nextInt(3)),
        "fill_factor=" + (random.nextBoolean() ? "1" : "0.7"),
        "double_buffering=" + random.nextBoolean(),
        "disk.count=" + (1 + random.nextInt(4)),
        "buffer_pages=" + (random.nextBoolean() ? "auto" : 1 + random.nextInt(6)),
        "result_ends=" + (random.nextBoolean() ? "memory" : "disk"),
        "costs.preset=" + (random.nextBoolean() ? "vax-750" : "mc68030"),
        "sort_filters=" + random.nextBoolean(),
        "large_partitions=" + random.nextBoolean());
  }
}
