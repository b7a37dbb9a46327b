package dbmsim.devices.grace.staging;

import static java.util.Objects.requireNonNull;

import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.model.Trail;
import dbmsim.devices.parts.bank.MemoryModule;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.disk.DiskFile;
import dbmsim.devices.parts.ring.Ring;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * A module's hashing unit with its port on a ring. It tags each record for the operator that will
 * use it and sends it to a bank. A result that no bank can hold, or that is to end there, goes on
 * to a disk; from the processing ring it passes through a bank's buffer to get there.
 */
public final class Outlet extends Component {
  private enum Phase {
    /** Tags the next record with its bucket. */
    HASH,
    /** Chooses a bank and books the ring to it, or finds that all banks are full. */
    PLACE,
    /** Sends the tuple in the slot that was booked. */
    SEND,
    /** Books the way to a bank, through which a tuple bound for disk changes rings. */
    RELAY,
    /** Books the staging ring to the disk. */
    TO_DISK,
    /** Adds the tuple to a work file, once the disk has a buffer for it. */
    APPEND,
    DONE
  }

  private final Ring.Station station;
  private final Storage storage;
  private final int lowWater;
  private final @Nullable BitArrays arrays;
  private final ArrayDeque<Route.Parcel> parcels = new ArrayDeque<>();
  private final Ring.Transfer transfer = new Ring.Transfer();
  private final State hashing = busy("hashing", "hashes a key");
  private final State sending = busy("sending", "sends a tuple");
  private final State ringWait = waiting("ring_wait", "a slot on the ring, or the receiver's port");
  private final State bankWait = waiting("bank_wait", "a bank to free a write buffer");
  private final State diskWait = waiting("disk_wait", "a disk to free a track buffer");
  private final Counter tuplesStored;
  private final Counter tuplesSpilled;
  private Phase phase = Phase.HASH;
  private Phase afterSending = Phase.DONE;
  private long bytesHeld;
  private @Nullable Component producer;
  private @Nullable Tuple tuple;
  private @Nullable MemoryModule receiver;
  private @Nullable DiskFile file;
  private int relays;

  /** Builds an outlet that has room for more whenever it holds at most {@code lowWater} bytes. */
  public Outlet(Scope scope, Ring.Station station, Storage storage, int lowWater) {
    this(scope, station, storage, lowWater, null);
  }

  /** Builds a disk's outlet, which may have a copy of the bit filter beside its hashing unit. */
  Outlet(
      Scope scope,
      Ring.Station station,
      Storage storage,
      int lowWater,
      @Nullable BitArrays arrays) {
    super(scope);
    this.arrays = arrays;
    this.station = station;
    this.storage = storage;
    this.lowWater = lowWater;
    hashing.governedBy("hashing.coder", "clock");
    tuplesStored = scope.counter("tuples_stored", "tuples", "Tuples sent to a bank.");
    tuplesSpilled =
        scope.counter(
            "tuples_spilled", "tuples", "Tuples sent to disk because the banks were full.");
  }

  Ring.Station station() {
    return station;
  }

  long bytesHeld() {
    return bytesHeld;
  }

  /** Whether there is room. If not, {@code from} is woken when there is. */
  public boolean hasRoomFor(Component from) {
    producer = bytesHeld <= lowWater ? null : from;
    return producer == null;
  }

  public void put(Route.Parcel parcel) {
    parcels.add(parcel);
    bytesHeld += parcel.length();
    storage.outstanding().add();
    wake();
  }

  boolean isIdle() {
    return parcels.isEmpty() && !isPending();
  }

  /** Spends in one stretch the time to hash some rows that it would all refuse. It must be idle. */
  void refuse(long cycles) {
    spend(hashing, cycles);
  }

  @Override
  protected void fire() {
    boolean goOn = true;
    while (goOn) {
      goOn =
          switch (phase) {
            case HASH -> hash();
            case PLACE -> place(parcels.getFirst(), requireNonNull(tuple));
            case SEND -> send();
            case RELAY -> relay();
            case TO_DISK -> book(from(), disk().station(), null, Phase.APPEND);
            case APPEND -> append(requireNonNull(file));
            case DONE -> finish();
          };
    }
  }

  private boolean hash() {
    Route.Parcel parcel = parcels.peek();
    if (parcel == null) {
      sleep(idle);
      return false;
    }
    long known = parcel.route().cyclesToRefuse(parcel.row());
    if (known >= 0) {
      phase = Phase.DONE;
      return runOn(hashing, known);
    }
    Intake intake = parcel.route().intake();
    tuple = tag(parcel, intake.relation());
    if (tuple == null) {
      phase = Phase.DONE;
      return runOn(hashing, 1);
    }
    long cycles = intake.relation().cyclesToHash(tuple);
    if (arrays != null && intake.relation().isFiltered(tuple.side())) {
      cycles = arrays.cyclesBeside(cycles, tuple);
      if (!arrays.admit(tuple)) {
        tuple.drop(arrays.name(), "it fails the bit filter, so no source has its key");
        phase = Phase.DONE;
        return runOn(hashing, cycles);
      }
    }
    parcel.route().noteTag(parcel.row(), tuple.bucket(), cycles);
    intake.notice(tuple, storage.banks().pagesFor(tuple));
    phase = Phase.PLACE;
    return runOn(hashing, cycles);
  }

  private @Nullable Tuple tag(Route.Parcel parcel, HashedRelation relation) {
    Tuple tagged = relation.tag(parcel);
    Trail trail = relation.trailOf(parcel);
    if (trail == null) {
      return tagged;
    }
    if (tagged == null) {
      trail.exclude(name());
      return null;
    }
    int buckets = relation.buckets().size();
    if (buckets > 1) {
      trail.tell(name(), "hashes it to bucket " + tagged.bucket() + " of " + buckets);
    }
    return tagged.followedBy(trail);
  }

  private boolean place(Route.Parcel parcel, Tuple tagged) {
    Intake intake = parcel.route().intake();
    if (!intake.wants(tagged.bucket())) {
      tagged.tell(name(), "passes it over: this scan does not stage its bucket");
      return finish();
    }
    if (intake.bypassesBanks()) {
      return headForDisk(intake, tagged);
    }
    Bucket bucket = intake.relation().buckets().get(tagged.bucket());
    int number = storage.banks().choose(tagged, bucket, intake.room());
    if (number < 0) {
      if (intake.whenFull(parcel.row()) == Intake.Remedy.SPILL) {
        return headForDisk(intake, tagged);
      }
      return true;
    }
    MemoryModule module = storage.banks().modules().get(number);
    if (module.bufferFreeAt() > kernel.now()) {
      module.awaitBuffer();
      return runOn(bankWait, module.bufferFreeAt() - kernel.now());
    }
    long wait = transfer.book(station, module.stationOn(station.ring()), tagged.length());
    storage.banks().write(number, tagged, bucket, intake.room(), transfer.arrival());
    tuplesStored.increment();
    if (arrays == null && intake.relation().isFiltered(tagged.side())) {
      // A processor's result passes no disk, so the bank sets its bits.
      storage.filter().orElseThrow().atBank(number).admit(tagged);
    }
    return await(wait, module, Phase.DONE);
  }

  private boolean headForDisk(Intake intake, Tuple tagged) {
    file = intake.relation().overflowFile(tagged, storage.disks());
    phase = station.ring() == disk().station().ring() ? Phase.TO_DISK : Phase.RELAY;
    return true;
  }

  private boolean relay() {
    MemoryModule module =
        storage.banks().modules().get(++relays % storage.banks().modules().size());
    return book(station, module.stationOn(station.ring()), module, Phase.TO_DISK);
  }

  private DiskModule disk() {
    return DiskModule.holding(requireNonNull(file));
  }

  /** Where the last leg to the disk starts. */
  private Ring.Station from() {
    return receiver == null ? station : receiver.stationOn(disk().station().ring());
  }

  private boolean book(
      Ring.Station from, Ring.Station to, @Nullable MemoryModule module, Phase then) {
    return await(transfer.book(from, to, requireNonNull(tuple).length()), module, then);
  }

  private boolean await(long wait, @Nullable MemoryModule module, Phase then) {
    receiver = module;
    afterSending = then;
    phase = Phase.SEND;
    return runOn(ringWait, wait);
  }

  private boolean send() {
    long cycles = transfer.begin(requireNonNull(tuple).key(), tuple.bucket());
    if (tuple.trail() != null) {
      tuple.tell(name(), "sends it " + transfer.way());
    }
    if (receiver != null) {
      receiver.receive(cycles);
    }
    phase = afterSending;
    return runOn(sending, phase == Phase.DONE ? cycles : transfer.arrival() - kernel.now());
  }

  private boolean append(DiskFile to) {
    if (!disk().append(to, requireNonNull(tuple), this)) {
      sleep(diskWait);
      return false;
    }
    tuple.tell(disk().name(), "puts it into a work file, as the banks are full");
    if (!parcels.getFirst().route().intake().endsOnDisk()) {
      tuplesSpilled.increment();
    }
    return finish();
  }

  private boolean finish() {
    bytesHeld -= parcels.removeFirst().length();
    if (producer != null && bytesHeld <= lowWater) {
      producer.wake();
      producer = null;
    }
    storage.outstanding().done();
    receiver = null;
    phase = Phase.HASH;
    return true;
  }
}
