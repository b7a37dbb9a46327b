package dbmsim.configs.input.machine;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.core.machine.Design;

/** The architectures: those of a catalog's types that are a {@link Design}. */
public final class Architectures {
  private Architectures() {}

  /** The architectures among a catalog's types. */
  public static ImmutableList<Architecture> in(Catalog catalog) {
    ImmutableList.Builder<Architecture> all = ImmutableList.builder();
    catalog
        .typesOf(Design.class)
        .forEach((name, type) -> all.add(new Architecture(name, Catalog.docOf(type), type)));
    return all.build();
  }
}
