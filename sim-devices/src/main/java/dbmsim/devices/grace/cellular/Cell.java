package dbmsim.devices.grace.cellular;

import dbmsim.core.kernel.Pacer;
import dbmsim.core.model.BoundedQueue;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.devices.grace.control.Chassis;
import dbmsim.devices.grace.manipulation.Manipulation;
import dbmsim.devices.grace.manipulation.TupleManipulationUnit;
import dbmsim.devices.grace.staging.Outlet;
import dbmsim.devices.grace.staging.Outstanding;
import dbmsim.devices.parts.bank.MemoryModule;
import dbmsim.devices.parts.bank.Track;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.bank.Visit;
import dbmsim.devices.parts.ring.Ring;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The logic beside one bank. In each round it passes the bank's tuples by its comparators, and
 * hands those that make results to its tuple manipulation unit. When it reads a whole track, the
 * simulator times each stretch between two such tuples as one event.
 */
final class Cell extends Component {
  private static final int INPUT_QUEUE = 4;
  private static final int OUTLET_BYTES = 1024;

  private final int number;
  private final MemoryModule bank;
  private final Outstanding outstanding;
  private final Runnable whenDone;
  private final Comparators comparators;
  private final Visit.Reader reader;
  private final Pacer pacer;
  private final TupleManipulationUnit unit;
  private final ArrayDeque<Tuple> found = new ArrayDeque<>();
  private final State comparing = busy("comparing", "passes its tuples by the comparators");
  private final State handing = busy("handing", "hands a tuple to its tuple manipulation unit");
  private final State broadcastWait = waiting("broadcast_wait", "its comparators to be loaded");
  private final State bankWait = waiting("bank_wait", "its bank to send the next tuple");
  private final State resultWait = waiting("result_wait", "its tuple manipulation unit");
  private final State peerWait = waiting("peer_wait", "a slower cell to finish the round");
  private final Signal passedSignal;
  private final Counter largestSubBucket;
  private final boolean watched;
  private State resting = idle;
  private @Nullable Round round;
  private @Nullable Track track;
  private Tuple[] onTrack = new Tuple[0];
  private int[] digests = new int[0];
  private int passed;
  private int toPass;
  private @Nullable Manipulation program;
  private boolean endsProgram;
  private boolean unitBusy;

  Cell(Scope scope, int number, Chassis chassis, CellParameters parameters, Runnable whenDone) {
    super(scope);
    this.number = number;
    this.whenDone = whenDone;
    watched = scope.simulation().witness() != null;
    comparing.governedBy(parameters.rate()).governedBy("cells.comparators", "memory.modules");
    handing.governedBy("clock");
    bank = chassis.banks().get(number);
    outstanding = chassis.control().outstanding();
    comparators = new Comparators(scope);
    Ring.Station station = chassis.processing().station(scope);
    reader = new Visit.Reader(new BoundedQueue<>(kernel, INPUT_QUEUE), station);
    pacer = new Pacer(kernel, parameters.rate().byteTime(scope.clock()));
    Outlet outlet = new Outlet(scope.child("outlet"), station, chassis.storage(), OUTLET_BYTES);
    unit = new TupleManipulationUnit(scope.child("tmu"), parameters.resultRate(), outlet);
    passedSignal =
        scope.signal(
            "passed",
            32,
            Notation.DECIMAL,
            "The tuples of this round that will have passed when the present comparing ends.");
    largestSubBucket =
        scope.counter("largest_sub_bucket", "tuples", "The most tuples passed in one round.");
  }

  void awaitBroadcast() {
    resting = broadcastWait;
    wake();
  }

  void rest() {
    resting = idle;
    track = null;
    wake();
  }

  /** Starts on a round whose tuples have been broadcast. */
  void begin(Round next, List<Tuple> comparands) {
    round = next;
    resting = peerWait;
    comparators.load(comparands);
    passed = 0;
    passedSignal.set(0);
    Comparing bucket = next.bucket();
    if (bucket.isRelayed() && number == 0) {
      found.addAll(comparands);
      program = bucket.task.program();
      endsProgram = next.last() && bucket.task.last();
    }
    if (next.scans().isEmpty()) {
      turnTrack(bucket);
    } else {
      toPass = next.scans().get(number).tuples();
      next.scans().get(number).tour().start(reader);
    }
    largestSubBucket.raiseTo(toPass);
    wake();
  }

  @Override
  protected void fire() {
    if (round == null) {
      sleep(resting);
    } else if (program != null || !found.isEmpty()) {
      handOver();
    } else if (passed == toPass) {
      round = null;
      sleep(resting);
      whenDone.run();
    } else if (track != null) {
      compareAlong(track, round.bucket());
    } else if (reader.input().hasItemFor(this)) {
      Tuple tuple = reader.input().take();
      tuple.tell(name(), "passes it by the comparators");
      comparators.pass(tuple, round.bucket(), found);
      passed++;
      compare(round.bucket(), pacer.take(tuple.length()));
    } else {
      sleep(bankWait);
    }
  }

  private void turnTrack(Comparing bucket) {
    if (track == null) {
      List<Tuple> tuples = bucket.subBucket(number);
      track = new Track(bank, tuples, bucket.number, kernel.now());
      onTrack = tuples.toArray(new Tuple[0]);
      digests = tuples.stream().mapToInt(Comparators::digest).toArray();
    }
    track.begin();
    toPass = onTrack.length;
  }

  /** Goes on to the next tuple that makes a result, or to the end of the revolution. */
  private void compareAlong(Track turning, Comparing bucket) {
    int from = passed;
    passed = comparators.passUntilFound(onTrack, digests, from, bucket, found);
    for (int n = from; watched && n < passed; n++) {
      onTrack[n].tell(name(), "begins the stretch of track that passes it by the comparators");
    }
    long bytes = (long) (passed - from) * onTrack[from].length();
    compare(bucket, turning.pass(from, passed, pacer.take(bytes)));
  }

  private void compare(Comparing bucket, long cycles) {
    if (!found.isEmpty()) {
      program = bucket.task.operator().program();
      endsProgram = true;
    }
    passedSignal.set(passed);
    spend(comparing, cycles);
  }

  private void handOver() {
    if (program != null && !unitBusy) {
      unitBusy = true;
      outstanding.add();
      unit.begin(program, found.size(), endsProgram, this::unitDone);
      program = null;
    }
    if (program != null || !unit.input().hasRoomFor(this)) {
      sleep(resultWait);
      return;
    }
    if (!found.isEmpty()) {
      unit.input().putAfter(1, found.remove());
    }
    spend(handing, 1);
  }

  private void unitDone() {
    unitBusy = false;
    outstanding.done();
    wake();
  }
}
