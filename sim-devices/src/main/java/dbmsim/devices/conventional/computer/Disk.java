package dbmsim.devices.conventional.computer;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.param.ParameterException;
import dbmsim.core.signal.Signal;
import dbmsim.devices.parts.disk.Drive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stores pages, and transfers one at a time in the order asked. A page takes a constant time, as in
 * the paper, or a seek, a rotational delay and its passing under the head.
 */
public final class Disk extends Component {
  /** An order to move the page at {@code address}. */
  record Transfer(int address, boolean write) {}

  private enum Phase {
    START,
    SEEK,
    ROTATION,
    TRANSFER
  }

  private final State seeking = busy("seeking", "moves its arm");
  private final State rotating = waiting("rotation_wait", "the page to come round");
  private final State reading = busy("reading", "reads a page");
  private final State writing = busy("writing", "writes a page");
  private final Counter pagesRead;
  private final Counter pagesWritten;
  private final Counter peak;
  private final Signal page;
  private final int pageBytes;
  private final long pageTime;
  private final @Nullable Drive drive;
  private final List<Supplier<byte[]>> pages = new ArrayList<>();
  private final BitSet used = new BitSet();
  private final Deque<Transfer> orders = new ArrayDeque<>();
  private @Nullable Component client;
  private Phase phase = Phase.START;
  private int lowestFree;
  private long completed;

  Disk(Scope scope, DiskParameters parameters, int pageBytes) {
    super(scope);
    this.pageBytes = pageBytes;
    pageTime = parameters.pageTime().cycles(scope.clock());
    drive =
        parameters.model() == DiskParameters.Model.GEOMETRY
            ? new Drive(parameters.geometry(), "disk.geometry", scope.clock())
            : null;
    ParameterException.require(
        drive == null || pageBytes <= drive.trackBytes(),
        "workspace.page_size",
        "a page must fit on a track, and disk.geometry.track is "
            + parameters.geometry().track().text()
            + ".");
    pagesRead = scope.counter("pages_read", "pages", "Pages read.");
    pagesWritten = scope.counter("pages_written", "pages", "Pages written, the result's included.");
    peak =
        scope.counter(
            "peak_pages",
            "pages",
            "The most pages in use at once, the stored relations' included.");
    page = scope.number("page", Integer.MAX_VALUE, "The address of the latest page asked for.");
  }

  int pageBytes() {
    return pageBytes;
  }

  /** Puts a page at the lowest free address, and gives that. Its contents must never change. */
  int store(Supplier<byte[]> contents) {
    int address = used.nextClearBit(lowestFree);
    if (address == pages.size()) {
      if (drive != null) {
        drive.requireTrack(address / (drive.trackBytes() / pageBytes));
      }
      pages.add(contents);
      peak.raiseTo(pages.size());
    }
    used.set(address);
    lowestFree = address + 1;
    pages.set(address, contents);
    return address;
  }

  byte[] contents(int address) {
    checkState(used.get(address), "page %s is free", address);
    return pages.get(address).get();
  }

  void free(int address) {
    used.clear(address);
    lowestFree = Math.min(lowestFree, address);
  }

  /** Queues a transfer, at whose end {@code from} is woken. */
  void order(Transfer transfer, Component from) {
    client = from;
    orders.add(transfer);
    wakeAfter(0);
  }

  /** The number of transfers that have ended. */
  long completed() {
    return completed;
  }

  @Override
  protected void fire() {
    if (phase == Phase.TRANSFER) {
      (orders.remove().write() ? pagesWritten : pagesRead).increment();
      completed++;
      phase = Phase.START;
      requireNonNull(client).wakeAfter(0);
    }
    Transfer transfer = orders.peek();
    if (transfer == null) {
      sleep(idle);
      return;
    }
    page.set(transfer.address());
    State moving = transfer.write() ? writing : reading;
    if (drive == null) {
      begin(Phase.TRANSFER, moving, pageTime);
      return;
    }
    int perTrack = drive.trackBytes() / pageBytes;
    int offset = transfer.address() % perTrack * pageBytes;
    long start = drive.cyclesTo(offset);
    switch (phase) {
      case START -> begin(Phase.SEEK, seeking, drive.seek(transfer.address() / perTrack));
      case SEEK ->
          begin(
              Phase.ROTATION,
              rotating,
              drive.indexFor(offset, kernel.now()) + start - kernel.now());
      default -> begin(Phase.TRANSFER, moving, drive.cyclesTo((long) offset + pageBytes) - start);
    }
  }

  private void begin(Phase next, State state, long cycles) {
    phase = next;
    spend(state, cycles);
  }
}
