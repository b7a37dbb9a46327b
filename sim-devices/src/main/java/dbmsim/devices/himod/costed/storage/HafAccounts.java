package dbmsim.devices.himod.costed.storage;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.devices.himod.costed.CostedProcessor;

/** The states and statistics of a HAF's controller. */
record HafAccounts(
    State scanning,
    State hashing,
    State staging,
    State commanding,
    State sending,
    State blockWait,
    State exchangeWait,
    State bufferWait,
    State peerWait,
    State filterWait,
    State channelWait,
    Counter read,
    Counter sent,
    Counter loads,
    Counter oversize) {

  static HafAccounts declare(Scope scope, CostedProcessor controller) {
    return new HafAccounts(
        controller.busy("scanning", "steps through a block and selects tuples"),
        controller.busy("hashing", "hashes keys to choose a HAF or a subset"),
        controller.busy("staging", "moves tuples into local memory or a buffer module"),
        controller.busy("commanding", "talks to the filter"),
        controller.busy("sending", "walks the lists of wanted tuples"),
        controller.waiting("block_wait", "a block from a disk or the host"),
        controller.waiting("exchange_wait", "the exchange bus"),
        controller.waiting("buffer_wait", "a buffer module to be written"),
        controller.waiting("peer_wait", "the other HAFs to finish staging"),
        controller.waiting("filter_wait", "the filter to find a group"),
        controller.waiting("channel_wait", "the channel"),
        scope.counter(
            "tuples_read", "tuples", "Tuples of operands read, not counting subset files."),
        scope.counter("tuples_sent", "tuples", "Tuples sent to the host."),
        scope.counter("loads_filtered", "loads", "Fillings of local memory that were filtered."),
        scope.counter(
            "oversize_subsets",
            "subsets",
            "Subsets that could neither fit nor be split, and went to the host whole."));
  }
}
