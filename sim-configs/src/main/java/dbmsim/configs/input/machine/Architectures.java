package dbmsim.configs.input.machine;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.core.machine.Design;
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
