package dbmsim.devices.parts.bank;

import static java.util.Objects.requireNonNull;

import dbmsim.core.kernel.Cause;
import dbmsim.core.kernel.TimeHeap;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Resource;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.devices.parts.ring.Ring;
import java.util.ArrayDeque;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A memory bank: groups of chips under a control unit. It serves its visits strictly in the order
 * planned, sending each tuple from whichever group has one first.
 */
public final class MemoryModule extends Component {

  final ChipCauses chips;
  private final ChipGroup[] groups;

  private final Dealer dealer;

  private final Arbiter arbiter;
  private final BankMemory.Layout layout;
  private final Ring.Station staging;
  private final Ring.Station processing;
  private final Ring.Transfer transfer = new Ring.Transfer();
  private final ArrayDeque<Visit> visits = new ArrayDeque<>();
  private final TimeHeap writesEnding = new TimeHeap();
  private final State reading = busy("reading", "fetches wanted pages from its chips");
  private final State sending = busy("sending", "sends a bucket's tuples");
  private final State processorWait =
      waiting("processor_wait", "the next bucket's processor to come");
  private final State readerWait = waiting("reader_wait", "the visiting processor to take a tuple");
  private final State ringWait = waiting("ring_wait", "a slot on the ring");
  private final Resource input;
  private final State receiving;
  private final Signal bucketSignal;
  private final Stock stock;
  private final Counter tuplesWritten;
  private final Counter tuplesRead;
  private final Counter pagesPeak;
  private int writesUnderWay;
  private long writtenAt;
  private long streamingUntil;
  private @Nullable Visit served;
  private boolean booked;

  public MemoryModule(
      Scope scope, int number, BankMemory memory, Ring.Station staging, Ring.Station processing) {
    super(scope);
    layout = memory.layout();
    this.staging = staging;
    this.processing = processing;
    input = new Resource(scope.child("input"));
    receiving = input.busy("receiving", "takes in a tuple to write");
    bucketSignal =
        scope.signal(
            "bucket", 32, Notation.DECIMAL, "The bucket being gathered, from 1; 0 for none.");
    stock = new Stock(scope, layout, visits);
    tuplesWritten = scope.counter("tuples_written", "tuples", "Tuples written to its chips.");
    tuplesRead = scope.counter("tuples_read", "tuples", "Tuples read from its chips.");
    pagesPeak = scope.counter("pages_peak", "pages", "The most pages in use at once.");
    chips = new ChipCauses(scope, memory);
    reading.governedBySection(memory);
    Supplier<Medium> media = memory.build(scope);
    dealer = new Dealer(layout.groups());
    groups =
        IntStream.range(0, layout.groups())
            .mapToObj(n -> new ChipGroup(number, n, layout, media.get(), stock, dealer, chips))
            .toArray(ChipGroup[]::new);

    arbiter = new Arbiter(groups.length);
  }

  /** Its station on one of the two rings. */
  public Ring.Station stationOn(Ring ring) {
    return staging.ring() == ring ? staging : processing;
  }

  public long freePages() {
    return (long) groups.length * layout.pages() - stock.pagesUsed();
  }

  public boolean hasRoom(int pages, Room room) {
    if (pages > freePages()) {
      return false;
    }
    for (ChipGroup group : groups) {
      if (group.hasRoom(pages, room)) {
        return true;
      }
    }
    return false;
  }

  /** The cycle from which it has a write buffer and is not receiving. */
  public long acceptsAt() {
    return Math.max(bufferFreeAt(), Math.max(staging.freeAt(), processing.freeAt()));
  }

  /** The cycle, now at the earliest, from which a write buffer is free. */
  public long bufferFreeAt() {
    for (; writesEnding.earliest() <= kernel.now(); writesUnderWay--) {
      writesEnding.remove();
    }
    return writesUnderWay < groups.length * layout.buffers()
        ? kernel.now()
        : writesEnding.earliest();
  }

  /** Tells the critical path that the caller is about to wait until {@link #bufferFreeAt}. */
  public void awaitBuffer() {
    chips.awaitWrite();
  }

  /** The path to {@link #writtenAt}. */
  public Cause written() {
    return chips.written();
  }

  /** The cycle by which every tuple given so far is stored. */
  public long writtenAt() {
    return writtenAt;
  }

  /** A record, for {@link #write}, of the groups of chips that a bucket has been dealt to. */
  public long[] newRound() {
    return dealer.newRound();
  }

  /**
   * Takes a tuple for which it has room and a buffer.
   *
   * @param round from {@link #newRound}, which this call updates
   * @param arrival the cycle at which the ring delivers it
   */
  public void write(Tuple tuple, Room room, long[] round, long arrival) {
    ChipGroup group = dealer.deal(groups, layout.pagesFor(tuple.length()), room, round);
    long done = group.write(tuple, room, arrival);
    writesEnding.add(done, group.number);
    writesUnderWay++;
    writtenAt = Math.max(writtenAt, done);
    tuplesWritten.increment();
    pagesPeak.raiseTo(stock.pagesUsed());
  }

  /** Accounts for the next {@code cycles}, in which a tuple comes off a ring. */
  public void receive(long cycles) {
    input.occupy(receiving, cycles);
  }

  Visit newVisit(int bucket, Visit.AfterReading afterReading, Runnable whenOver) {
    return new Visit(bucket, afterReading, kernel.now(), whenOver);
  }

  /** Adds a tuple to the newest visit, before that is {@linkplain #expect expected}. */
  void want(Visit visit, Tuple tuple) {
    ChipGroup group = requireNonNull(tuple.group);
    if (group.want(visit, tuple)) {
      visit.groups.add(group);
    }
    visit.unsent++;
  }

  /** Adds a visit to the plan, so that the chips can look ahead to it. */
  void expect(Visit visit) {
    for (ChipGroup group : visit.groups) {
      group.readAhead(kernel.now());
    }
    stock.planChanges();
    visits.add(visit);
    wake();
  }

  /** The reader of a planned visit has come. */
  void admit(Visit visit, Visit.Reader reader) {
    visit.reader = reader;
    wake();
  }

  /** Reads out a stretch of a {@link Track} in the next {@code cycles}. */
  void stream(int bucket, int tuples, long cycles) {
    bucketSignal.set(bucket);
    tuplesRead.add(tuples);
    streamingUntil = kernel.now() + cycles;
    wakeAfter(0);
  }

  @Override
  protected void fire() {
    if (kernel.now() < streamingUntil) {
      spend(reading, streamingUntil - kernel.now());
      return;
    }
    Visit visit = visits.peek();
    while (visit != null && visit.reader != null && visit.unsent == 0) {
      stock.planChanges();
      visits.remove().whenOver.run();
      visit = visits.peek();
    }

    if (visit == null || visit.reader == null) {
      bucketSignal.set(0);
      sleep(visit == null ? idle : processorWait);
    } else if (booked) {
      send(visit, visit.reader);
    } else {
      bucketSignal.set(visit.bucket);
      offer(visit, visit.reader);
    }
  }

  private void offer(Visit visit, Visit.Reader reader) {
    if (visit != served) {
      served = visit;
      arbiter.begin(visit);
    }
    ChipGroup first = arbiter.first();
    if (!reader.input().hasRoomFor(this)) {
      sleep(readerWait);
    } else if (arbiter.readyAt() > kernel.now()) {
      kernel.causes().await(first.ready());
      spend(reading, arbiter.readyAt() - kernel.now());
    } else {
      booked = true;
      spend(ringWait, transfer.book(processing, reader.station(), first.peek().length()));
    }
  }

  private void send(Visit visit, Visit.Reader reader) {
    ChipGroup group = arbiter.first();
    Tuple tuple = group.peek();
    group.take(kernel.now());
    arbiter.taken(visit);
    if (visit.afterReading == Visit.AfterReading.ERASE) {
      tuple.erase();
    }

    reader.input().putAfter(transfer.arrival() - kernel.now(), tuple, transfer.delivery());
    stock.planChanges();
    if (tuple.trail() != null) {
      tuple.tell(name(), "sends it with tuned bucket " + visit.bucket + " " + transfer.way());
    }
    visit.unsent--;
    tuplesRead.increment();
    booked = false;
    spend(sending, transfer.begin(tuple.key(), tuple.bucket()));
  }
}
