package dbmsim.devices.parts.bubble;

import com.google.common.math.IntMath;
import com.google.common.math.LongMath;
import dbmsim.core.kernel.ClockDomain;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Counter;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Chips that turn in lockstep, with their gates, their buffer loops and their share of the bubble
 * control unit. It has no events: whenever a RAM buffer comes free, it works out from the loop
 * positions when the next tuple will have arrived there.
 *
 * <p>A page leaves along the major line a bit a step. The ordinary chip then waits for a wanted
 * page to reach the replicate gates. With buffer loops, the swap gates have been collecting wanted
 * pages meanwhile, also those of later visits. Writing has its own major line and gates.
 */
final class ChipGroup {
  /** The module's counts of what the chips do. */
  record Tally(Counter writeSteps, Counter readSteps, Counter gapSteps) {}

  /** The tuples that a visit has yet to get from here, and the step at which it was announced. */
  private record Wanted(Visit visit, List<Tuple> tuples, long knownSince) {}

  /** A tuple that has a RAM buffer, and the cycle at which its last bit passes the detector. */
  private record Detected(Visit visit, Tuple tuple, long cycle) {}

  final int module;
  private final BubbleParameters parameters;
  private final int chips;
  private final ClockDomain field;
  private final Tally tally;
  private final MinorLoops loops;
  private final ArrayDeque<Wanted> wanted = new ArrayDeque<>();
  private final ArrayDeque<Detected> detected = new ArrayDeque<>();
  private final long[] bufferFreeFrom;
  private int nextBuffer;
  private int resultPages;
  private long writeLineFree;
  private long readLineFree;

  ChipGroup(int module, BubbleParameters parameters, ClockDomain field, Tally tally) {
    this.module = module;
    this.parameters = parameters;
    this.field = field;
    this.tally = tally;
    chips = parameters.groupChips();
    loops = new MinorLoops(parameters.loopLength());
    bufferFreeFrom = new long[parameters.bufferLength()];
  }

  int freePages() {
    return loops.length() - loops.used();
  }

  boolean hasRoom(int pages, Room room) {
    return switch (room) {
      case RESULT -> pages <= freePages() && resultPages + pages <= loops.length() / 2;
      case OUTER_BLOCK -> loops.used() - resultPages + pages <= loops.length() / 4;
      case STAGED -> pages <= freePages();
    };
  }

  /** The step from which the write line is free. */
  long writeLineFree() {
    return writeLineFree;
  }

  /**
   * Shifts a tuple in and swaps it into the first free pages to come by. Gives the cycle when done.
   */
  long write(Tuple tuple, Room room, long arrival) {
    long step = Math.max(writeLineFree, field.nextTick(arrival));
    long start = step;
    int previous = MinorLoops.LAST;
    for (int bits = bitsPerChip(tuple); bits > 0; bits -= parameters.loops()) {
      step = loops.freePageFrom(step + Math.min(bits, parameters.loops()));
      int page = loops.pageWrittenAt(step);
      loops.mark(page, previous);
      if (previous == MinorLoops.LAST) {
        tuple.position = page;
      }
      previous = page;
      resultPages += room == Room.RESULT ? 1 : 0;
    }
    tuple.group = this;
    tuple.onlyCopy = room == Room.RESULT;
    writeLineFree = step;
    tally.writeSteps().add(step - start);
    return field.cycleOf(step);
  }

  void erase(Tuple tuple) {
    int pages = loops.clear(tuple.position);
    resultPages -= tuple.onlyCopy ? pages : 0;
  }

  /**
   * Notes that a visit, no earlier than those noted before, wants a tuple.
   *
   * @return whether it is the visit's first here
   */
  boolean want(Visit visit, Tuple tuple, long now) {
    boolean first = wanted.isEmpty() || wanted.getLast().visit() != visit;
    if (first) {
      wanted.add(new Wanted(visit, new ArrayList<>(), field.nextTick(now)));
    }
    wanted.getLast().tuples().add(tuple);
    return first;
  }

  /** Starts on as many tuples as there are free RAM buffers. */
  void readAhead(long now) {
    while (detected.size() < parameters.buffers() && !wanted.isEmpty()) {
      Wanted next = wanted.getFirst();
      detected.add(read(next, field.nextTick(now)));
      if (next.tuples().isEmpty()) {
        wanted.removeFirst();
      }
    }
  }

  /** When the next tuple of {@code visit} is in RAM, or never if it has no more here. */
  long readyAt(Visit visit) {
    Detected head = detected.peek();
    return head != null && head.visit() == visit ? head.cycle() : Kernel.NEVER;
  }

  Tuple peek() {
    return detected.getFirst().tuple();
  }

  /** Frees the buffer of the next tuple. */
  void take(long now) {
    detected.removeFirst();
    readAhead(now);
  }

  /** Reads out all of {@code tuples}. Gives the cycles taken, rounded up to whole turns. */
  long revolution(List<Tuple> tuples, long now) {
    long start = field.nextTick(now);
    Wanted all = new Wanted(new Visit(0, Visit.AfterReading.KEEP, () -> {}), tuples, start);
    while (!tuples.isEmpty()) {
      read(all, start);
    }
    long steps = readLineFree + parameters.detector() - start;
    return field.cycleOf(
        LongMath.divide(steps, loops.length(), RoundingMode.CEILING) * loops.length());
  }

  private Detected read(Wanted from, long ramFree) {
    readLineFree = Math.max(readLineFree, ramFree);
    Tuple tuple = removeNearest(from.tuples(), gatesOpen(from));
    int bits = bitsPerChip(tuple);
    for (int page = tuple.position; page != MinorLoops.LAST; page = loops.after(page)) {
      long replicated = loops.passes(page, gatesOpen(from));
      if (parameters.bufferLoops()) {
        replicated = Math.max(replicated + 1, readLineFree);
        bufferFreeFrom[nextBuffer] = replicated;
        nextBuffer = (nextBuffer + 1) % bufferFreeFrom.length;
      }
      int steps = Math.min(bits, parameters.loops());
      tally.gapSteps().add(replicated - readLineFree);
      tally.readSteps().add(steps);
      readLineFree = replicated + steps;
      bits -= steps;
    }
    return new Detected(from.visit(), tuple, field.cycleOf(readLineFree + parameters.detector()));
  }

  /** The step from which the next page may leave the minor loops. */
  private long gatesOpen(Wanted from) {
    return parameters.bufferLoops()
        ? Math.max(from.knownSince(), bufferFreeFrom[nextBuffer])
        : readLineFree;
  }

  private Tuple removeNearest(List<Tuple> tuples, long step) {
    int nearest = 0;
    long soonest = Long.MAX_VALUE;
    for (int i = 0; i < tuples.size(); i++) {
      long passes = loops.passes(tuples.get(i).position, step);
      if (passes < soonest) {
        soonest = passes;
        nearest = i;
      }
    }
    Collections.swap(tuples, nearest, tuples.size() - 1);
    return tuples.remove(tuples.size() - 1);
  }

  private int bitsPerChip(Tuple tuple) {
    return Math.max(
        1, IntMath.divide(tuple.bytes().length * Byte.SIZE, chips, RoundingMode.CEILING));
  }
}
