package dbmsim.devices.parts.ram;

import dbmsim.core.kernel.ClockDomain;
import dbmsim.core.machine.Cost;
import dbmsim.core.model.Scope;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.devices.parts.bank.BankMemory;
import dbmsim.devices.parts.bank.Medium;
import java.util.function.Supplier;

/**
 * Banks of RAM. A bank is cut into pages, each with a link to the next of its bucket or of the free
 * list, so a bucket is read without a search and no room is lost between tuples.
 */
@Type(name = "ram", doc = "Banks of semiconductor RAM.")
public record RamBanks(
    int modules,
    @Param(
            value = "32 MiB",
            min = "64 B",
            max = "4 GiB",
            doc = "What each bank holds.",
            basis = "Assumed: as much as a bank of 256 bubble chips.")
        Size size,
    @Param(
            value = "32 B",
            min = "4 B",
            max = "64 KiB",
            doc = "The unit in which room is given out. A tuple takes whole pages.",
            basis = "Assumed: small beside a tuple, and large beside a link.")
        Size page,
    @Param(
            value = "400 ns",
            min = "0 ns",
            max = "1 s",
            doc = "The time to reach a tuple, before its first byte moves.",
            basis = "Assumed: two memory cycles, to read a link and update one.")
        Delay accessTime,
    @Param(
            value = "10 MB/s",
            min = "1 kB/s",
            max = "100 GB/s",
            doc = "The rate of reading, and of writing. They take alternate memory cycles.",
            basis = "Assumed: 32 bits in a memory cycle of 200 ns.")
        Rate rate)
    implements BankMemory {
  /** Enough tuples to keep the memory at work while others are on the ring. */
  private static final int BUFFERS = 4;

  public RamBanks {
    ParameterException.require(
        size.bytes() >= 4 * page.bytes(), "size", "must hold at least 4 pages of " + page.text());
  }

  @Override
  public Layout layout() {
    int pages = (int) (size.bytes() / page.bytes());
    return new Layout(1, pages, (int) page.bytes() * Byte.SIZE, BUFFERS, BUFFERS, "size");
  }

  /** The RAM, each page's link, and an address counter each for reading and writing. */
  @Override
  public Cost cost() {
    long pages = layout().pages();
    return Cost.ofRam(size.bytes() * Byte.SIZE + pages * Scope.bitsFor(pages))
        .plus(Cost.counter(Scope.bitsFor(size.bytes() - 1)).times(2));
  }

  @Override
  public String caption() {
    return size.text() + " of RAM each";
  }

  @Override
  public Supplier<Medium> build(Scope bank) {
    ClockDomain bytes = new ClockDomain(rate.byteTime(bank.clock()));
    return () -> new Ram(bank, accessTime.cycles(bank.clock()), bytes);
  }
}
