package dbmsim.devices.conventional.computer;

import dbmsim.core.kernel.Reason;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.param.ParameterException;
import dbmsim.core.signal.Signal;
import dbmsim.devices.parts.disk.Disk;
import dbmsim.devices.parts.disk.Drive;
import dbmsim.devices.parts.disk.Mechanism;
import dbmsim.devices.parts.disk.Transfer;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A disk that is divided into pages. No page crosses a track, and freed pages are used again. */
final class PagedDisk extends Disk {
  /** Bratbergsengen's disk (1984, section 2): any page takes one time, positioning included. */
  private record ConstantTime(long tracks, int trackBytes, long pageCycles) implements Mechanism {
    @Override
    public void govern(Reason seeking, Reason rotating, Reason moving) {
      moving.governedBy("disk.page_time", "disk.byte_time");
    }

    @Override
    public long seek(int track) {
      return 0;
    }

    @Override
    public long cyclesUntil(int offset, long now) {
      return 0;
    }

    @Override
    public long cyclesToPass(int offset, int bytes) {
      return pageCycles;
    }
  }

  private final Counter pagesRead;
  private final Counter pagesWritten;
  private final Counter peak;
  private final Signal page;
  private final int pageBytes;
  private final int perTrack;
  private final BitSet used = new BitSet();
  private int lowestFree;

  PagedDisk(Scope scope, DiskParameters parameters, int pageBytes) {
    super(
        scope,
        parameters.model() == DiskParameters.Model.GEOMETRY
            ? new Drive(parameters.geometry(), "disk.geometry", scope.clock())
            : new ConstantTime(
                Integer.MAX_VALUE, pageBytes, parameters.pageCycles(pageBytes, scope.clock())),
        "rotation_wait");
    states().forEach(state -> state.governedBy("disk.count", "workspace.pages"));
    this.pageBytes = pageBytes;
    perTrack = mechanism.trackBytes() / pageBytes;
    ParameterException.require(
        perTrack > 0,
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

  /** Queues the transfer of a whole page, to start in this cycle. */
  void order(long position, boolean writes, Runnable arrival) {
    Runnable counted =
        () -> {
          (writes ? pagesWritten : pagesRead).increment();
          arrival.run();
        };
    wakeAfter(0);
    submit(new Transfer(position, pageBytes, writes, counted));
  }

  /** Takes the page with the lowest free address. */
  @Override
  protected long allocate(int bytes) {
    int address = used.nextClearBit(lowestFree);
    mechanism.requireTrack(address / perTrack);
    used.set(address);
    lowestFree = address + 1;
    peak.raiseTo(lowestFree);
    int offset = address % perTrack * pageBytes;
    return (long) (address / perTrack) * mechanism.trackBytes() + offset;
  }

  @Override
  protected void free(long position) {
    used.clear(addressOf(position));
    lowestFree = Math.min(lowestFree, addressOf(position));
  }

  @Override
  protected @Nullable Transfer next() {
    Transfer transfer = super.next();
    if (transfer != null) {
      page.set(addressOf(transfer.position));
    }
    return transfer;
  }

  private int addressOf(long position) {
    int trackBytes = mechanism.trackBytes();
    return (int) (position / trackBytes * perTrack + position % trackBytes / pageBytes);
  }
}
