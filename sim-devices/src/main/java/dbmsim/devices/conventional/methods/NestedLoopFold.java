package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Group;
import dbmsim.core.plan.Side;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.PageWriter;
import dbmsim.devices.conventional.computer.Procedure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * One pass of nested loop for an operator that is not a join (after Bratbergsengen, 1984, sections
 * 2 and 4).
 *
 * <p>The target operand is read, and then the source. Each new key gets a group in the hash lists
 * until the workspace is full, and each record is applied to its key's group. Records whose key
 * found no room go to work files, which the next pass takes as its operands. At the end of the pass
 * the groups are closed, and give their results.
 *
 * <p>The paper reads its operand again instead of writing work files. That will not do here: a
 * group may give results as it goes, so it must see each of its records exactly once.
 */
final class NestedLoopFold {
  private final FoldOperation fold;
  private final Computer computer;
  private final OperandFiles operands;
  private final HashLists lists;
  private final List<Group> groups = new ArrayList<>();
  private OperandFile targetsLeft;
  private OperandFile sourcesLeft;
  private int closed;

  NestedLoopFold(FoldOperation fold, OperandFiles operands) {
    this.fold = fold;
    this.operands = operands;
    computer = fold.computer();
    lists =
        new HashLists(
            computer,
            (int) Math.min(fold.mostGroups(operands), fold.capacity()),
            fold.rule().stateBytes());
    targetsLeft = operands.target();
    sourcesLeft = operands.source();
  }

  void start() {
    scan(Side.TARGET, left -> targetsLeft = left);
    scan(Side.SOURCE, left -> sourcesLeft = left);
    computer.processor().call(this::closeGroup, Procedure.once(this::finish));
  }

  private void scan(Side side, Consumer<OperandFile> left) {
    OperandFile input = operands.get(side);
    KeyText key = new KeyText(input.key(), computer);
    PageWriter overflow = new PageWriter(computer, input.width());
    computer
        .processor()
        .call(
            new Scan(
                computer,
                input,
                (bytes, record) -> take(side, key.load(bytes, record), bytes, record, overflow)),
            Procedure.once(() -> left.accept(input.in(overflow.close()))));
  }

  private void take(Side side, KeyText key, byte[] bytes, int record, PageWriter overflow) {
    int list = lists.listOf(key);
    int entry = lists.first(list, key);
    boolean opens = side == Side.TARGET || !fold.needs(Side.TARGET);
    if (entry == HashLists.NONE && opens && !lists.isFull()) {
      groups.add(fold.open(key));
      fold.feed(groups.get(lists.enter(list, key)), side, bytes, record);
      return;
    }
    computer.processor().hashed();
    if (entry != HashLists.NONE) {
      fold.apply(groups.get(entry), side, bytes, record);
    } else if (opens || targetsLeft.records() > 0) {
      computer.tally().spilled().increment();
      key.tell("puts it off, as the workspace is full in pass ", computer.tally().passes().value());
      overflow.accept(bytes, record);
    }
  }

  private boolean closeGroup() {
    if (closed == groups.size()) {
      return false;
    }
    groups.get(closed++).close(fold.out());
    return true;
  }

  private void finish() {
    lists.release();
    operands.discard();
    OperandFiles left = new OperandFiles(sourcesLeft, targetsLeft);
    computer
        .processor()
        .call(fold.givesNothing(left) ? Procedure.once(left::discard) : fold.nestedLoop(left));
  }
}
