package dbmsim.devices.grace.staging;

import static java.util.Objects.requireNonNull;

import dbmsim.core.kernel.Cause;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.plan.Side;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.bitfilter.BitFilter;
import dbmsim.devices.parts.ring.Ring;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One module's copy of the {@link DiskFilter}, which shares the module's staging ring station. */
final class BitArrays extends Component {
  private enum Order {
    NONE,
    BOOK,
    SEND,
    /** Reports to the control module, once the work in hand has ended. */
    REPORT
  }

  private final BitFilter bits;
  private final FilterCoders coders;
  private final Ring.Station station;
  private final Outstanding outstanding;
  private final Ring.Transfer transfer = new Ring.Transfer();
  private final int bytes;
  private final long accessCycles;

  /** The time to go through every word. */
  private final long sweepCycles;

  private final State probing = busy("probing", "sets a source's bits or tests a target's");
  private final State clearing = busy("clearing", "clears its arrays");
  private final State sending = busy("sending", "sends its arrays to another module");
  private final State receiving = busy("receiving", "merges another module's arrays into its own");
  private final State ringWait = waiting("ring_wait", "a slot on the ring");
  private final Counter keysAdded;
  private final Counter tuplesTested;
  private final Counter tuplesDropped;
  private final Counter bytesSent;
  private Order order = Order.NONE;
  private State work = idle;
  private long workEnds;
  private Cause workDone = Cause.NONE;
  private @Nullable BitArrays receiver;
  private boolean keeps;

  BitArrays(
      Scope scope,
      BitArrayParameters parameters,
      FilterCoders coders,
      Ring.Station station,
      Outstanding outstanding) {
    super(scope);
    this.coders = coders;
    this.station = station;
    this.outstanding = outstanding;
    bits = new BitFilter(parameters.count(), parameters.bitsEach());
    bytes = parameters.count() * (int) parameters.size().bytes();
    accessCycles = parameters.accessTime().cycles(scope.clock());
    sweepCycles = parameters.bitsEach() / Short.SIZE * accessCycles;
    probing.governedBy(parameters.accessTime()).governedBy("hashing.coder");
    for (State sweeping : List.of(clearing, sending, receiving)) {
      sweeping.governedBy(parameters.accessTime(), parameters.size());
    }
    keysAdded = scope.counter("keys_added", "tuples", "Sources whose bits it set.");
    tuplesTested = scope.counter("tuples_tested", "tuples", "Targets tested, in all passes.");
    tuplesDropped = scope.counter("tuples_dropped", "tuples", "Targets that failed the test.");
    bytesSent = scope.counter("bytes_sent", "bytes", "Bytes of arrays sent over the staging ring.");
  }

  boolean isEmpty() {
    return bits.isEmpty();
  }

  /** The time for a tuple that the caller hashes meanwhile, in {@code hashing} cycles. */
  long cyclesBeside(long hashing, Tuple tuple) {
    long cycles = cyclesFor(tuple);
    if (cycles > hashing) {
      kernel.causes().charge(probing, cycles);
    }
    return Math.max(cycles, hashing);
  }

  /** The time to hash a key and reach its bits. */
  private long cyclesFor(Tuple tuple) {
    return coders.cycles(tuple.key()) + accessCycles;
  }

  /** Sets a source's bits or tests a target's. Gives whether the tuple may go on. */
  boolean admit(Tuple tuple) {
    occupy(probing, cyclesFor(tuple), Cause.NONE);
    if (tuple.side() == Side.SOURCE) {
      keysAdded.increment();
      bits.add(array -> coders.address(array, tuple.key()));
      return true;
    }
    boolean passes = bits.passes(array -> coders.address(array, tuple.key()));
    tuplesTested.increment();
    tuplesDropped.add(passes ? 0 : 1);
    return passes;
  }

  void clear() {
    bits.clear();
    occupy(clearing, sweepCycles, Cause.NONE);
    accept(Order.REPORT);
  }

  /** Merges its bits into another copy. Unless it is to keep them, reading them clears them. */
  void sendTo(BitArrays other, boolean keep) {
    receiver = other;
    keeps = keep;
    accept(Order.BOOK);
  }

  private void accept(Order next) {
    order = next;
    outstanding.add();
    wake();
  }

  private void occupy(State state, long cycles, Cause delivery) {
    work = state;
    workEnds = Math.max(workEnds, kernel.now()) + cycles;
    workDone = kernel.causes().here().orLater(workDone).orLater(delivery).then(state, workEnds);
    wakeAfter(0);
  }

  @Override
  protected void fire() {
    if (kernel.now() < workEnds) {
      kernel.causes().await(workDone);
      spend(work, workEnds - kernel.now());
    } else if (order == Order.BOOK) {
      order = Order.SEND;
      spend(ringWait, transfer.book(station, requireNonNull(receiver).station, bytes));
    } else if (order == Order.SEND) {
      send(requireNonNull(receiver));
    } else {
      if (order == Order.REPORT) {
        outstanding.done();
      }
      order = Order.NONE;
      sleep(idle);
    }
  }

  /** The slower of the ring and the arrays sets the pace. */
  private void send(BitArrays to) {
    transfer.begin();
    long cycles = Math.max(transfer.arrival() - kernel.now(), sweepCycles);
    to.bits.addAll(bits);
    to.occupy(to.receiving, cycles, transfer.delivery());
    if (!keeps) {
      bits.clear();
    }
    bytesSent.add(bytes);
    order = Order.REPORT;
    kernel.causes().await(to.workDone);
    spend(sending, to.workEnds - kernel.now());
  }
}
