package dbmsim.devices.parts.bank;

import static com.google.common.base.Preconditions.checkArgument;

import dbmsim.core.machine.Cost;
import dbmsim.core.model.Scope;
import dbmsim.core.param.Param;
import java.util.function.Supplier;

/**
 * What the banks of a bank machine are made of: a choice for {@code memory.type}.
 *
 * <p>A type says how much a bank holds, what it costs, and how long its {@link Medium} takes to
 * write and read a record. The machine does the rest: it chooses a bank for each tuple, counts the
 * free pages, fetches ahead for the processors, and accounts for the banks' time.
 */
public interface BankMemory {
  /**
   * How one bank is organised.
   *
   * @param groups the groups of chips, which work independently. A record lies whole in one.
   * @param pages the pages in a group
   * @param pageBits what a page holds. A record takes whole pages.
   * @param buffers the records that may be on their way out of each group, and again into it
   * @param pagesAhead the pages that a group can fetch before they are wanted: at least {@code
   *     buffers}
   * @param sizeKey the key that gives a group more pages, which errors name
   */
  record Layout(int groups, int pages, int pageBits, int buffers, int pagesAhead, String sizeKey) {
    public Layout {
      checkArgument(
          groups > 0 && pages > 0 && pageBits > 0 && buffers > 0,
          "a bank needs at least one group, page, bit and buffer");
    }

    /** The pages that a record of this length takes. */
    public int pagesFor(int bytes) {
      return bytes * Byte.SIZE <= pageBits ? 1 : (bytes * Byte.SIZE - 1) / pageBits + 1;
    }

    /** What the bank holds. */
    public long bytes() {
      return (long) groups * pages * pageBits / Byte.SIZE;
    }
  }

  /** A type lists the component {@code int modules}, unannotated. */
  @Param(
      value = "4",
      min = "1",
      max = "256",
      unit = "modules",
      doc = "The number of banks, the paper's K.",
      basis = "Assumed: a small machine.")
  int modules();

  Layout layout();

  /** The hardware of one bank. */
  Cost cost();

  /** A few words for a bank in the diagram, such as "256 bubble chips each". */
  String caption();

  /**
   * Starts on one bank.
   *
   * @param bank where to declare its statistics. It also has the machine's clock.
   * @return what builds a medium, which is called once for each of the bank's groups
   */
  Supplier<Medium> build(Scope bank);
}
