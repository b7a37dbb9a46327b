package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Group;
import dbmsim.core.plan.Side;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Procedure;

/**
 * The last pass of sort-merge for an operator that is not a join (after Bratbergsengen, 1984,
 * section 3).
 *
 * <p>In sorted files a key's records lie together, so only one group is open at a time. It is
 * opened for the least key that is left, given that key's targets and then its sources, and closed.
 * The pass ends early if an operand without which there can be no result is used up.
 */
final class MergeFold implements Procedure {
  private final FoldOperation fold;
  private final Computer computer;
  private final byte[] state;
  private final Cursor sources;
  private final Cursor targets;

  MergeFold(FoldOperation fold, OperandFiles sorted) {
    this.fold = fold;
    computer = fold.computer();
    state = computer.workspace().take(fold.rule().stateBytes());
    sources = new Cursor(computer, sorted.source(), 2);
    targets = new Cursor(computer, sorted.target(), 2);
  }

  @Override
  public boolean step() {
    if (isOver()) {
      sources.close();
      targets.close();
      computer.workspace().release(state);
      return false;
    }
    int order = order();
    KeyText key = (order <= 0 ? targets : sources).key().copy();
    Group group = fold.open(key);
    if (order <= 0) {
      computer.processor().call(() -> take(group, key, Side.TARGET, targets));
    }
    if (order >= 0) {
      computer.processor().call(() -> take(group, key, Side.SOURCE, sources));
    }
    computer.processor().call(Procedure.once(() -> group.close(fold.out())));
    return true;
  }

  private boolean isOver() {
    return (sources.atEnd() && (targets.atEnd() || fold.needs(Side.SOURCE)))
        || (targets.atEnd() && fold.needs(Side.TARGET));
  }

  /** Negative if only the targets have the least key, and positive if only the sources. */
  private int order() {
    if (sources.atEnd() || targets.atEnd()) {
      return sources.atEnd() ? -1 : 1;
    }
    return targets.key().compare(sources.key(), computer.processor());
  }

  private boolean take(Group group, KeyText key, Side side, Cursor cursor) {
    fold.apply(group, side, cursor.record(), 0);
    cursor.advance();
    return cursor.isAt(key, computer.processor());
  }
}
