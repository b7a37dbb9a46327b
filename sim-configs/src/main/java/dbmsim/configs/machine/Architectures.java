package dbmsim.configs.machine;

import com.google.common.collect.ImmutableList;
import dbmsim.devices.himod.HimodDesign;

/** The registry of architectures. */
public final class Architectures {
  private static final ImmutableList<Architecture> ALL =
      ImmutableList.of(
          new Architecture(
              "himod",
              "An MC68030 host with a database coprocessor (Shin and Meltzer).",
              HimodDesign.class));

  private Architectures() {}

  public static ImmutableList<Architecture> all() {
    return ALL;
  }
}
