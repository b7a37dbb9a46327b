package dbmsim.configs.testing;

import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.devices.himod.software.Firmware;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded settings that give an executed HIMOD small disks, and queries that need them. */
public final class RandomHostDisks {
  private static final List<String> ALGORITHMS =
      List.of("nested-loop", "sort-merge", "hash", "shin");

  private RandomHostDisks() {}

  /**
   * The setting for so much memory beyond the host's stack and the firmware, however that grows.
   */
  public static String memory(int kibibytes) {
    return "memory.size=" + (Firmware.bundled().end() / 1024 + 32 + kibibytes) + " KiB";
  }

  /** Adds disks to half of the machines whose host is executed. */
  static List<String> sometimes(List<String> settings, Random random) {
    return settings.contains("host.model=executed") && random.nextBoolean()
        ? added(settings, random)
        : settings;
  }

  /** Any variant or the host alone, always with disks. */
  public static List<String> anyHimod(Random random) {
    List<String> settings =
        random.nextBoolean()
            ? RandomMachines.himodVariant(random)
            : List.of(
                "backend.type=none",
                "backend.buckets=" + (2 << random.nextInt(5)),
                "host.algorithm=" + ALGORITHMS.get(random.nextInt(ALGORITHMS.size())));
    return added(settings, random);
  }

  /** Most random queries are smaller than the firmware's buffers. These have hundreds of rows. */
  public static Query largerQuery(long seed) {
    Random random = new Random(seed * 104729);
    RandomQueries queries = new RandomQueries(seed, RandomQueries.Keys.MANY);
    RandomOperators build = new RandomOperators(random);
    Query left = queries.stored(300 + random.nextInt(300));
    Query right = queries.stored(100 + random.nextInt(100));
    return switch (Math.floorMod(seed, 4)) {
      case 0 -> build.aggregate(build.join(left, right));
      case 1 -> build.semijoin(build.join(left, right), queries.stored(100));
      case 2 -> build.setOperation(SetOperator.values()[random.nextInt(3)], left, right, true);
      default -> queries.query();
    };
  }

  private static List<String> added(List<String> settings, Random random) {
    boolean startsOnDisk = random.nextInt(4) != 0;
    List<String> all = new ArrayList<>(settings);
    all.add("host.model=executed");
    all.add("data_starts=" + (startsOnDisk ? "disk" : "memory"));
    all.add("result_ends=" + (!startsOnDisk || random.nextBoolean() ? "disk" : "memory"));
    all.add("disks.count=" + (1 + random.nextInt(3)));
    all.add("disks.buffer=" + (1024 + random.nextInt(1024)) + " B");
    all.add("disks.geometry.track=" + (64 << random.nextInt(6)) + " B");
    all.add("disks.geometry.cylinders=100000");
    return all;
  }
}
