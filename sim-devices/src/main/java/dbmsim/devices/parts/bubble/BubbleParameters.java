package dbmsim.devices.parts.bubble;

import com.google.common.math.IntMath;
import dbmsim.core.kernel.ClockDomain;
import dbmsim.core.machine.Cost;
import dbmsim.core.model.Scope;
import dbmsim.core.param.Param;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.parts.bank.BankMemory;
import dbmsim.devices.parts.bank.Medium;
import java.util.function.Supplier;

/** Banks of major/minor bubble chips (Kitsuregawa et al., 1983, section 4.1 [2]). */
@Type(name = "bubble", doc = "Banks of magnetic bubble chips, as in GRACE.")
public record BubbleParameters(
    int modules,
    @Param(
            value = "256",
            min = "1",
            max = "4096",
            unit = "chips",
            doc = "The bubble chips in a module.",
            basis = "Assumed: enough to match the sorter's rate, as the paper's pipeline needs.")
        int chips,
    @Param(
            value = "4",
            min = "1",
            max = "4096",
            unit = "chips",
            doc =
                "The chips that turn in lockstep and hold a page together. If it does not divide"
                    + " the chips, their greatest common divisor is used.",
            basis = "Assumed: enough for a page to hold a Wisconsin tuple.",
            when = "chips is not 1")
        int lockstep,
    @Param(
            value = "512",
            min = "8",
            max = "65536",
            unit = "loops",
            doc = "A chip's minor loops for data, and so the bits in its page.",
            basis = "Assumed: a Fujitsu 1 Mbit chip's, as recalled.")
        int loops,
    @Param(
            value = "2053",
            min = "4",
            max = "65536",
            unit = "positions",
            doc = "The positions in a minor loop, and so a chip's pages.",
            basis = "Fujitsu 1 Mbit chip.")
        int loopLength,
    @Param(
            value = "100 kHz",
            min = "100 Hz",
            max = "100 MHz",
            doc = "The rotation of the field. Each turn moves every bubble one step.",
            basis = "Fujitsu 1 Mbit chip.")
        Frequency field,
    @Param(
            value = "98",
            min = "0",
            max = "65536",
            unit = "steps",
            doc = "The distance from the gates to the detector.",
            basis = "Fujitsu 1 Mbit chip.")
        int detector,
    @Param(
            value = "true",
            doc =
                "Whether buffer loops collect wanted pages while another is read out. Without them"
                    + " it is the ordinary chip.",
            basis = "Kitsuregawa et al., 1983, section 4.1 [2].")
        boolean bufferLoops,
    @Param(
            value = "16",
            min = "1",
            max = "4096",
            unit = "pages",
            doc = "The pages that the buffer loops hold.",
            basis = "Assumed: the paper only calls them short.",
            when = "buffer_loops is true")
        int bufferLength,
    @Param(
            value = "4",
            min = "1",
            max = "256",
            unit = "tuples",
            doc =
                "RAM in the bubble control unit for each group of chips, for reading and again for"
                    + " writing.",
            basis = "Assumed: bits leave a chip far more slowly than the ring takes them.")
        int buffers)
    implements BankMemory {

  /** The chips, and for each page a mark bit and a 16-bit hash tag. */
  @Override
  public Cost cost() {
    Cost marks = Cost.ofRam((long) groups() * loopLength * (1 + Short.SIZE));
    Cost position = Cost.counter(Scope.bitsFor(loopLength)).times(groups());
    return Cost.ofChips(chips).plus(marks).plus(position);
  }

  @Override
  public String caption() {
    return chips + " bubble chips each";
  }

  /** The chips in a group. */
  int groupChips() {
    return IntMath.gcd(chips, lockstep);
  }

  /** The groups in a module. */
  private int groups() {
    return chips / groupChips();
  }

  /** A group can fetch ahead into its buffer loops as well as its RAM. */
  @Override
  public Layout layout() {
    int ahead = buffers + (bufferLoops ? bufferLength : 0);
    return new Layout(groups(), loopLength, loops * groupChips(), buffers, ahead, "loop_length");
  }

  @Override
  public Supplier<Medium> build(Scope bank) {
    BubbleChips.Tally tally = new BubbleChips.Tally(bank);
    ClockDomain steps = new ClockDomain(field.period(bank.clock()));
    return () -> new BubbleChips(this, steps, tally);
  }
}
