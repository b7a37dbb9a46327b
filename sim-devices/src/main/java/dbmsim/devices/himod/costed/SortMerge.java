package dbmsim.devices.himod.costed;

import dbmsim.core.model.State;
import dbmsim.core.plan.Side;
import dbmsim.devices.parts.m68k.Memory;

/**
 * The sort-merge join (Shin and Meltzer, HIMOD, section II.B). Both lists are sorted by key, which
 * puts equal keys next to each other. The tuples with the smallest key are then cut off the fronts
 * of the lists, again and again, and each such run is a group.
 */
record SortMerge(State selecting, State sorting) implements Method {
  @Override
  public Certainty certainty() {
    return Certainty.SURE;
  }

  @Override
  public String place() {
    return "on the host, by sort-merge";
  }

  @Override
  public Routine run(Operands operands, GroupHandler groups, Routine then) {
    return ListWalk.withoutNullKeys(operands, selecting, kept -> new Run(kept, groups, then)::sort);
  }

  /** A sorted list, from which runs are cut. */
  private static final class Front {
    final KeyComparison order;
    int rest;
    int run;

    Front(Operands operands, Side side) {
      order = KeyComparison.within(operands.key(side), operands.otherKey(side));
      rest = operands.list(side).head();
    }

    Routine sort(Routine then) {
      return ListSort.of(
          rest,
          order,
          sorted -> {
            rest = sorted;
            return then;
          });
    }

    /** Takes the first run if {@code wanted}, and otherwise an empty one. */
    Routine cut(boolean wanted, Routine then) {
      run = wanted ? rest : Memory.NIL;
      return wanted ? cpu -> extend(cpu, then) : then;
    }

    private Routine extend(Cpu cpu, Routine then) {
      int last = rest;
      rest = cpu.load(last); // MOVEA.L (A2),A0
      if (cpu.testAndBranch(rest == Memory.NIL) || order.compare(cpu, last, rest) != 0) {
        cpu.store(last, Memory.NIL); // CLR.L (A2)
        return then;
      }
      return next -> extend(next, then);
    }
  }

  private final class Run {
    private final Operands operands;
    private final GroupHandler groups;
    private final Routine then;
    private final Front source;
    private final Front target;
    private final KeyComparison across;

    Run(Operands operands, GroupHandler groups, Routine then) {
      this.operands = operands;
      this.groups = groups;
      this.then = then;
      source = new Front(operands, Side.SOURCE);
      target = new Front(operands, Side.TARGET);
      across = new KeyComparison(operands.sourceKey(), operands.targetKey());
    }

    Routine sort(Cpu cpu) {
      cpu.doing(sorting);
      return source.sort(target.sort(this::compareFronts));
    }

    private Routine compareFronts(Cpu cpu) {
      cpu.doing(sorting);
      boolean noSource = cpu.testAndBranch(source.rest == Memory.NIL);
      boolean noTarget = cpu.testAndBranch(target.rest == Memory.NIL);
      if (!operands.wants(!noSource, !noTarget)) {
        return then;
      }
      int order =
          noSource || noTarget
              ? Boolean.compare(noSource, noTarget)
              : across.compare(cpu, source.rest, target.rest);
      if (cpu.branch(order < 0 ? operands.needsTarget() : order > 0 && operands.needsSource())) {
        Front lesser = order < 0 ? source : target;
        lesser.rest = cpu.load(lesser.rest); // MOVEA.L (A0),A0
        return this::compareFronts;
      }
      return source.cut(
          order <= 0,
          target.cut(
              order >= 0, next -> groups.handle(source.run, target.run, this::compareFronts)));
    }
  }
}
