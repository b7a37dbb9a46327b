package dbmsim.devices.parts.io;

import dbmsim.core.kernel.ClockDomain;
import dbmsim.core.machine.Cost;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.unit.Rate;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.watch.Places;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A channel or a bus that carries messages from one processor's memory to another's, one at a time.
 * It takes the oldest message for which the receiver has room, so a full receiver holds up only
 * those who send to it.
 *
 * <p>A message goes through a small buffer in pieces, and three things overlap: the sender's port
 * reads a piece from memory, the link carries one, and the receiver's port writes one.
 */
public final class Link extends Component {
  private static final int PIECE_WORDS = Dma.TURN_WORDS;
  private static final int BUFFER_WORDS = 4 * PIECE_WORDS;

  /** Its buffer. */
  public static final Cost COST = Cost.ofRam((long) BUFFER_WORDS * Integer.SIZE);

  private final ClockDomain bytes;
  private final State carrying = busy("carrying", "carries data");
  private final State busWait = waiting("bus_wait", "the sender's or the receiver's bus");
  private final State accessing = busy("accessing", "reads or writes memory");
  private final State roomWait = waiting("room_wait", "a receiver to make room");
  private final Counter carriedBytes;
  private final List<LinkPort> ports = new ArrayList<>();
  private final List<Message> queue = new ArrayList<>();
  private final int[] buffer = new int[BUFFER_WORDS];
  private @Nullable Message current;

  // How many words of the current message have passed each point.
  private int fetched;
  private int launched;
  private int carried;
  private int stored;

  /** A tag word, and then the record that lies at {@code address}. {@code words} counts both. */
  record Message(LinkPort from, LinkPort to, int tag, int address, int words) {}

  public Link(Scope scope, Rate rate) {
    super(scope);
    bytes = new ClockDomain(rate.byteTime(scope.clock()));
    carrying.governedBy(rate);
    carriedBytes = scope.counter("bytes", "bytes", "Bytes carried.");
  }

  /** Ports are numbered in the order in which they are attached. */
  void attach(LinkPort port) {
    ports.add(port);
  }

  @Nullable LinkPort port(int number) {
    return number >= 0 && number < ports.size() ? ports.get(number) : null;
  }

  void submit(Message message) {
    queue.add(message);
    advance();
  }

  /** A port's engine has moved so many words of the current message. */
  void moved(LinkPort port, int words) {
    if (current != null && port == current.from()) {
      fetched += words;
    } else {
      stored += words;
    }
    advance();
  }

  @Override
  protected void fire() {
    carried = launched;
    advance();
  }

  /** Starts whatever can start. The ports call it whenever something has changed. */
  void advance() {
    if (current != null && stored == current.words()) {
      carriedBytes.add((long) stored * Memory.WORD);
      tell(current);
      current.from().sent();
      current.to().received(stored);
      current = null;
    }
    Message message = current == null ? begin() : current;
    if (message == null) {
      sleep(queue.isEmpty() ? idle : roomWait);
      return;
    }
    startEngines(message);
    if (launched == carried) {
      launch(message);
    }
  }

  private void tell(Message message) {
    Places from = message.from().dma().places();
    Places to = message.to().dma().places();
    if (from != null && to != null) {
      long record = Integer.toUnsignedLong(message.address());
      long shift = Integer.toUnsignedLong(message.to().nextAddress()) + Memory.WORD - record;
      String deed = "has carried it from " + owner(message.from()) + " to " + owner(message.to());
      to.receive(from, record, (message.words() - 1) * Memory.WORD, at -> at + shift, name(), deed);
    }
  }

  /** A port is named after its processor and its link, or if it is the host's after the link. */
  private String owner(LinkPort port) {
    String master = port.dma().toString();
    return master.equals(name()) ? "the host" : master.replace("." + name(), "");
  }

  private void startEngines(Message message) {
    Dma reader = message.from().dma();
    Dma writer = message.to().dma();
    int end = pieceEnd(fetched, message.words());
    if (!reader.isBusy() && end > fetched && end - stored <= BUFFER_WORDS) {
      int address = message.address() + (fetched - 1) * Memory.WORD;
      reader.start(
          Dma.Direction.FROM_MEMORY, address, buffer, fetched % BUFFER_WORDS, end - fetched);
    }
    if (!writer.isBusy() && stored < carried) {
      int address = message.to().nextAddress() + stored * Memory.WORD;
      int words = pieceEnd(stored, carried) - stored;
      writer.start(Dma.Direction.TO_MEMORY, address, buffer, stored % BUFFER_WORDS, words);
    }
  }

  /** Carries the next piece if it has been read, and else waits for the engine that is at work. */
  private void launch(Message message) {
    int end = pieceEnd(carried, message.words());
    if (end > carried && end <= fetched) {
      launched = end;
      spend(carrying, timeFor(end) - timeFor(carried));
    } else {
      Dma reader = message.from().dma();
      Dma engine = reader.isBusy() ? reader : message.to().dma();
      sleep(engine.isWaitingForBus() ? busWait : accessing);
    }
  }

  private @Nullable Message begin() {
    for (int n = 0; n < queue.size(); n++) {
      Message message = queue.get(n);
      if (message.to().admits(message.words())) {
        current = queue.remove(n);
        buffer[0] = message.tag();
        fetched = 1;
        launched = 0;
        carried = 0;
        stored = 0;
        return message;
      }
    }
    return null;
  }

  private static int pieceEnd(int word, int limit) {
    return Math.min(limit, (word / PIECE_WORDS + 1) * PIECE_WORDS);
  }

  private long timeFor(int words) {
    return bytes.cycleOf((long) words * Memory.WORD);
  }
}
