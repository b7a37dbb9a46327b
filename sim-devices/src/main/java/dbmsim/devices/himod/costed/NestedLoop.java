package dbmsim.devices.himod.costed;

import dbmsim.core.model.State;

/**
 * The nested-loop join (Shin and Meltzer, HIMOD, section II.A), which compares every source tuple
 * with every target tuple. Screening a group does just that, so this passes on both whole lists as
 * one group.
 */
record NestedLoop(State selecting) implements Method {
  @Override
  public Certainty certainty() {
    return Certainty.NONE;
  }

  @Override
  public String place() {
    return "on the host, by nested loop";
  }

  @Override
  public Routine run(Operands operands, GroupHandler groups, Routine then) {
    return ListWalk.withoutNullKeys(
        operands,
        selecting,
        kept -> groups.handle(kept.source().head(), kept.target().head(), then));
  }
}
