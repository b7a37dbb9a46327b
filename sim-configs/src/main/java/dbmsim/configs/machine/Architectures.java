package dbmsim.configs.machine;

import com.google.common.collect.ImmutableList;

/** The registry of architectures. */
public final class Architectures {
  private static final ImmutableList<Architecture> ALL = ImmutableList.of();

  private Architectures() {}

  public static ImmutableList<Architecture> all() {
    return ALL;
  }
}
