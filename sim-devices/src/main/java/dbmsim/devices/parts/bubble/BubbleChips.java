package dbmsim.devices.parts.bubble;

import com.google.common.math.LongMath;
import dbmsim.core.kernel.ClockDomain;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.devices.parts.bank.Medium;
import java.math.RoundingMode;
import java.util.List;

/**
 * Chips that turn in lockstep, with their gates and their buffer loops.
 *
 * <p>A page leaves along the major line a bit a step. The ordinary chip then waits for a wanted
 * page to reach the replicate gates. With buffer loops, the swap gates have been collecting wanted
 * pages meanwhile, also those of later visits. Writing has its own major line and gates.
 */
final class BubbleChips implements Medium {
  /** The module's counts of what the chips do. */
  record Tally(Counter writeSteps, Counter readSteps, Counter gapSteps) {
    Tally(Scope bank) {
      this(
          bank.counter(
              "write_steps",
              "steps",
              "Field steps spent writing, summed over the groups of chips."),
          bank.counter("read_steps", "steps", "Field steps spent shifting pages out."),
          bank.counter(
              "gap_steps",
              "steps",
              "Field steps that a free major line waited for a wanted page."));
    }
  }

  private final BubbleParameters parameters;
  private final int chips;
  private final ClockDomain field;
  private final Tally tally;
  private final MinorLoops loops;
  private final long[] bufferFreeFrom;
  private int nextBuffer;
  private long writeLineFree;
  private long readLineFree;

  // A search for the nearest page asks with the same times again and again.
  private long askedCycle;
  private long askedStep;

  BubbleChips(BubbleParameters parameters, ClockDomain field, Tally tally) {
    this.parameters = parameters;
    this.field = field;
    this.tally = tally;
    chips = parameters.groupChips();
    loops = new MinorLoops(parameters.loopLength());
    bufferFreeFrom = new long[parameters.bufferLength()];
  }

  /** Shifts a record in and swaps it into the first free pages to come by. */
  @Override
  public Written write(int bytes, long arrival) {
    long step = Math.max(writeLineFree, field.nextTick(arrival));
    long start = step;
    int first = MinorLoops.LAST;
    int previous = MinorLoops.LAST;
    for (int bits = bitsPerChip(bytes); bits > 0; bits -= parameters.loops()) {
      step = loops.freePageFrom(step + Math.min(bits, parameters.loops()));
      int page = loops.pageWrittenAt(step);
      loops.mark(page, previous);
      if (previous == MinorLoops.LAST) {
        first = page;
      }
      previous = page;
    }
    writeLineFree = step;
    tally.writeSteps().add(step - start);
    return new Written(first, field.cycleOf(step));
  }

  /** A record is in its buffer when its last bit has passed the detector. */
  @Override
  public long read(int address, int bytes, long announced, long now) {
    readLineFree = Math.max(readLineFree, field.nextTick(now));
    int bits = bitsPerChip(bytes);
    for (int page = address; page != MinorLoops.LAST; page = loops.after(page)) {
      long replicated = loops.passes(page, gatesOpen(announced, now));
      if (parameters.bufferLoops()) {
        replicated = Math.max(replicated + 1, readLineFree);
        bufferFreeFrom[nextBuffer] = replicated;
        nextBuffer = nextBuffer + 1 == bufferFreeFrom.length ? 0 : nextBuffer + 1;
      }
      int steps = Math.min(bits, parameters.loops());
      tally.gapSteps().add(replicated - readLineFree);
      tally.readSteps().add(steps);
      readLineFree = replicated + steps;
      bits -= steps;
    }
    return field.cycleOf(readLineFree + parameters.detector());
  }

  @Override
  public void erase(int address) {
    loops.clear(address);
  }

  @Override
  public long distance(int address, long announced, long now) {
    long open = gatesOpen(announced, now);
    return loops.passes(address, open) - open;
  }

  @Override
  public long writesEnd() {
    return writeLineFree;
  }

  /** Whole turns of the minor loops, after which every page is where it was. */
  @Override
  public long period(long start, long end) {
    long steps = readLineFree + parameters.detector() - field.nextTick(start);
    return field.cycleOf(
        LongMath.divide(steps, loops.length(), RoundingMode.CEILING) * loops.length());
  }

  @Override
  public List<Counter> readCounters() {
    return List.of(tally.readSteps(), tally.gapSteps());
  }

  /** The step from which the next page may leave the minor loops. */
  private long gatesOpen(long announced, long now) {
    return parameters.bufferLoops()
        ? Math.max(stepAt(announced), bufferFreeFrom[nextBuffer])
        : Math.max(stepAt(now), readLineFree);
  }

  private long stepAt(long cycle) {
    if (cycle != askedCycle) {
      askedCycle = cycle;
      askedStep = field.nextTick(cycle);
    }
    return askedStep;
  }

  private int bitsPerChip(int bytes) {
    return Math.max(1, (bytes * Byte.SIZE + chips - 1) / chips);
  }
}
