package dbmsim.configs.machine;

import com.google.common.collect.ImmutableList;
import dbmsim.devices.conventional.ConventionalDesign;
import dbmsim.devices.grace.GraceDesign;
import dbmsim.devices.himod.HimodDesign;

/** The registry of architectures. */
public final class Architectures {
  private static final ImmutableList<Architecture> ALL =
      ImmutableList.of(
          new Architecture(
              "himod",
              "An MC68030 host with a database coprocessor (Shin and Meltzer).",
              HimodDesign.class),
          new Architecture(
              "grace",
              "Disks, bubble-memory banks and sorting processors on two rings (Kitsuregawa et al.,"
                  + " 1983).",
              GraceDesign.class),
          new Architecture(
              "conventional",
              "One processor, a workspace and a disk (Bratbergsengen, 1984).",
              ConventionalDesign.class));

  private Architectures() {}

  public static ImmutableList<Architecture> all() {
    return ALL;
  }
}
