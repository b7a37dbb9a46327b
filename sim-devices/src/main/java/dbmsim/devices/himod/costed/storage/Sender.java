package dbmsim.devices.himod.costed.storage;

import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.devices.himod.costed.Operands;
import dbmsim.devices.himod.costed.Routine;
import dbmsim.devices.parts.disk.Transfer;
import java.util.List;

/**
 * A controller's routines for the channel. It waits for each transfer before it starts the next.
 */
record Sender(Link channel, Inbox inbox, HafAccounts accounts) {
  /** A loop over one side's records. */
  interface Records {
    Routine visit(Side side, BlockReader.Visitor visitor, Routine then);
  }

  /** Sends each record to the end of a list in main memory. */
  BlockReader.Visitor to(Inbox.Lists lists, Side side, Key key, int width) {
    return (cpu, bytes, record, next) -> {
      accounts.sent().increment();
      return channel.carry(
          new Transfer(width, () -> lists.append(side, key, bytes, record, width)),
          accounts.channelWait(),
          next);
    };
  }

  /** Sends sources, targets, and then the notice that makes them a group. */
  Routine group(Operands operands, Records records, Routine then) {
    Inbox.Lists lists = inbox.newLists();
    Routine rest =
        channel.carry(new Transfer(Inbox.NOTICE_BYTES, lists::post), accounts.channelWait(), then);
    for (Side side : List.of(Side.TARGET, Side.SOURCE)) {
      rest =
          records.visit(
              side,
              to(lists, side, operands.key(side), operands.list(side).schema().width()),
              rest);
    }
    return rest;
  }

  /** Tells the host that this HAF has finished, and halts. */
  Routine finish() {
    return cpu -> {
      channel.submit(new Transfer(Inbox.NOTICE_BYTES, inbox::hafFinished));
      return Routine.HALT;
    };
  }
}
