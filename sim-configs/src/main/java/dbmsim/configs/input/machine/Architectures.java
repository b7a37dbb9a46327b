package dbmsim.configs.input.machine;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.core.machine.Design;
import dbmsim.devices.conventional.ConventionalDesign;
import dbmsim.devices.grace.ConvergingDesign;
import dbmsim.devices.grace.GraceDesign;
import dbmsim.devices.grace.cellular.CellularDesign;
import dbmsim.devices.grace.cellular.IntraBucketDesign;
import dbmsim.devices.himod.HimodDesign;
import dbmsim.devices.himod.StorageDesign;

/** The registry of architectures. */
public final class Architectures {
  private static final ImmutableList<Architecture> ALL =
      ImmutableList.of(
          new Architecture(
              "himod",
              "An MC68030 host with a database coprocessor (Shin and Meltzer).",
              HimodDesign.class),
          new Architecture(
              "shin-storage",
              "Hash-and-filter processors at the disks, and an MC68030 host (Shin, 1996).",
              StorageDesign.class),
          new Architecture(
              "grace",
              "Disks, bubble-memory banks and sorting processors on two rings (Kitsuregawa et al.,"
                  + " 1983).",
              GraceDesign.class),
          new Architecture(
              "converging",
              "GRACE's devices, with each bucket in one bank (Kitsuregawa et al., 1983).",
              ConvergingDesign.class),
          new Architecture(
              "intra-bucket",
              "Cells with hash tags that share each bucket (Kitsuregawa et al., 1983).",
              IntraBucketDesign.class),
          new Architecture(
              "cellular",
              "Logic per track: cells that compare every pair of tuples.",
              CellularDesign.class),
          new Architecture(
              "conventional",
              "One processor, a workspace and a disk (Bratbergsengen, 1984).",
              ConventionalDesign.class));

  private Architectures() {}

  public static ImmutableList<Architecture> all() {
    return in(Catalog.onClassPath());
  }

  /** The architectures among a catalog's types. */
  public static ImmutableList<Architecture> in(Catalog catalog) {
    ImmutableList.Builder<Architecture> all = ImmutableList.<Architecture>builder().addAll(ALL);
    catalog
        .typesOf(Design.class)
        .forEach((name, type) -> all.add(new Architecture(name, Catalog.docOf(type), type)));
    return all.build();
  }
}
