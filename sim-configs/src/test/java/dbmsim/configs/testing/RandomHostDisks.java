package dbmsim.configs.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded settings that give an executed HIMOD small disks. */
public final class RandomHostDisks {
  private static final List<String> ALGORITHMS =
      List.of("nested-loop", "sort-merge", "hash", "shin");

  private RandomHostDisks() {}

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
