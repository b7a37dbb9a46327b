package dbmsim.devices.parts.ring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dbmsim.core.kernel.Cause;
import dbmsim.core.kernel.Causes;
import dbmsim.core.kernel.ClockDomain;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.kernel.Reason;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Figure;
import dbmsim.core.model.Resource;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A one-way ring whose frame has a slot for each channel (Kitsuregawa et al., 1983, section 4.2). A
 * sender takes the free channel whose slot comes first, and keeps it for as many frames as its
 * tuple needs. A station receives from one channel at a time. Slot times are computed, so empty
 * slots cost nothing.
 */
public final class Ring {
  private final Kernel kernel;
  private final ClockDomain slots;
  private final int slotBytes;
  private final long hop;
  private final Resource[] channels;
  private final State[] carrying;
  private final Cargo[] cargoes;
  private final long[] nextSlot;
  private final Cause[] released;
  private final Reason turning;
  private final Reason hopping;
  private final Counter tuples;
  private final Counter slotWait;
  private final Counter channelWait;
  private int stations;

  /** Builds a ring, with {@code enoughChannels} if the parameters leave their number open. */
  public Ring(Scope scope, RingParameters parameters, int enoughChannels) {
    kernel = scope.kernel();
    int count = parameters.channels().orElse(enoughChannels);
    slotBytes = (int) parameters.slot().bytes();
    slots = new ClockDomain(parameters.rate().byteTime(scope.clock()).times(slotBytes).over(count));
    hop = parameters.hop().cycles(scope.clock());
    channels =
        IntStream.range(0, count)
            .mapToObj(n -> new Resource(scope.child("channel" + n)))
            .toArray(Resource[]::new);
    carrying =
        Arrays.stream(channels)
            .map(channel -> channel.busy("carrying", "carries a tuple"))
            .toArray(State[]::new);
    cargoes =
        IntStream.range(0, count)
            .mapToObj(n -> new Cargo(scope.child("channel" + n)))
            .toArray(Cargo[]::new);
    scope.figure(Figure.Kind.RING, count);
    nextSlot = new long[count];
    released = new Cause[count];
    Arrays.fill(released, Cause.NONE);
    turning = scope.delay("turning", "brings a free slot round to the sender");
    hopping = scope.delay("hopping", "passes a tuple from station to station");
    govern(parameters);
    tuples = scope.counter("tuples", "tuples", "Tuples carried.");
    slotWait =
        scope.counter("slot_wait", "cycles", "Time that senders waited for a free channel's slot.");
    channelWait =
        scope.counter(
            "channel_wait", "cycles", "Time that senders waited because every channel was taken.");
  }

  private void govern(RingParameters parameters) {
    turning.governedBy(parameters.rate(), parameters.slot());
    hopping.governedBy(parameters.hop());
    for (State state : carrying) {
      state.governedBy(parameters.rate(), parameters.slot());
      if (parameters.channels().isPresent()) {
        state.governedByMember(parameters, "channels");
      }
    }
  }

  /** Adds a station for a module, after those that there are. */
  public Station station(Scope module) {
    return new Station(stations++, module.path());
  }

  /** A module's place on the ring. */
  public final class Station {
    final byte[] module;
    private final int place;
    private long receivingUntil;
    private Cause received = Cause.NONE;

    private Station(int place, String module) {
      this.module = module.getBytes(UTF_8);
      this.place = place;
    }

    public Ring ring() {
      return Ring.this;
    }

    /** The cycle from which it can receive another tuple. */
    public long freeAt() {
      return receivingUntil;
    }
  }

  /** The booking of a channel for one tuple. A sender keeps one, and books it anew for each. */
  public static final class Transfer {
    private @Nullable Resource channel;
    private @Nullable State state;
    private @Nullable Cargo cargo;
    private @Nullable Station from;
    private @Nullable Station to;
    private long cycles;
    private long arrival;
    private Cause delivery = Cause.NONE;
    private @Nullable Causes causes;

    /** Books a channel, and gives the cycles until the first slot. */
    public long book(Station from, Station to, int bytes) {
      return from.ring().book(this, from, to, bytes);
    }

    /** Starts sending, in the cycle of the first slot, and gives the cycles that it takes. */
    public long begin() {
      return begin(Cargo.NOTHING, 0);
    }

    /** The same for a tuple, whose key and bucket's tag the channel's signals show. */
    public long begin(byte[] key, int tag) {
      requireNonNull(cargo).load(requireNonNull(from), requireNonNull(to), key, tag);
      requireNonNull(channel).occupy(requireNonNull(state), cycles);
      if (causes != null) {
        causes.await(delivery);
      }
      return cycles;
    }

    /** The channel and the receiver, for a tuple's trail. */
    public String way() {
      String receiver = new String(requireNonNull(to).module, UTF_8);
      return "on " + requireNonNull(channel).name() + " to " + receiver;
    }

    /** The path to its {@link #arrival}. */
    public Cause delivery() {
      return delivery;
    }

    /** The cycle at which the receiver has the last byte. */
    public long arrival() {
      return arrival;
    }
  }

  private long book(Transfer transfer, Station from, Station to, int bytes) {
    long ready = Math.max(kernel.now(), to.receivingUntil);
    long slot = slots.nextTick(ready);
    int passing = (int) (slot % channels.length);
    int chosen = 0;
    long first = Long.MAX_VALUE;
    long freed = Long.MAX_VALUE;
    for (int n = 0; n < channels.length; n++) {
      long next = Math.max(nextSlot[n], slot + n - passing + (n < passing ? channels.length : 0));
      chosen = next < first ? n : chosen;
      first = Math.min(first, next);
      freed = Math.min(freed, nextSlot[n]);
    }

    nextSlot[chosen] = first + (long) ((bytes + slotBytes - 1) / slotBytes) * channels.length;
    long start = slots.cycleOf(first);
    to.receivingUntil = slots.cycleOf(nextSlot[chosen]);
    long contended = Math.max(ready, slots.cycleOf(freed));
    channelWait.add(contended - ready);
    slotWait.add(start - contended);
    tuples.increment();
    transfer.channel = channels[chosen];
    transfer.state = carrying[chosen];
    transfer.cargo = cargoes[chosen];
    transfer.from = from;
    transfer.to = to;
    transfer.cycles = to.receivingUntil - start;
    transfer.arrival =
        to.receivingUntil + hop * (to.place - from.place + (to.place > from.place ? 0 : stations));
    if (kernel.causes().isRecording()) {
      explain(transfer, to, chosen, start);
    }
    return start - kernel.now();
  }

  /** A sender waits for the tuples that have the receiver or the channel, and then for its slot. */
  private void explain(Transfer transfer, Station to, int channel, long start) {
    Causes causes = kernel.causes();
    Cause begun =
        causes.here().orLater(to.received).orLater(released[channel]).then(turning, start);
    to.received = begun.then(carrying[channel], to.receivingUntil);
    released[channel] = to.received;
    transfer.causes = causes;
    transfer.delivery = to.received.then(hopping, transfer.arrival);
    causes.await(begun);
    causes.book(transfer.delivery);
  }
}
