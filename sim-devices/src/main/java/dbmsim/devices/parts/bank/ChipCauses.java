package dbmsim.devices.parts.bank;

import static java.util.Comparator.comparingLong;

import dbmsim.core.kernel.Cause;
import dbmsim.core.kernel.Causes;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.kernel.Reason;
import dbmsim.core.model.Scope;
import java.util.PriorityQueue;

/**
 * Why a bank's reads and writes end when they do. A {@link Medium} has no events and gives only the
 * cycle. An access is taken to have waited for the one before it in its group, if that was still
 * under way, and the rest of its time is the chips'.
 */
final class ChipCauses {
  private final Kernel kernel;
  private final Causes causes;
  private final Reason reading;
  private final Reason writing;
  private final PriorityQueue<Cause> writes = new PriorityQueue<>(comparingLong(Cause::end));
  private Cause written = Cause.NONE;

  ChipCauses(Scope bank, BankMemory memory) {
    kernel = bank.kernel();
    causes = kernel.causes();
    reading = bank.child("chips").delay("reading", "reach a tuple and read it out");
    writing = bank.child("chips").delay("writing", "reach a free place and store a tuple");
    reading.governedBySection(memory).governedBy("memory.modules");
    writing.governedBySection(memory).governedBy("memory.modules");
  }

  /** The path to the end of a read that is asked for now. */
  Cause read(Cause previous, long end) {
    return causes.here().orLater(previous).then(reading, end);
  }

  /** The path to the end of a write, for which the firing event has just booked the ring. */
  Cause write(Cause previous, long end) {
    if (!causes.isRecording()) {
      return Cause.NONE;
    }
    Cause done = causes.booked().orLater(previous).then(writing, end);
    forgetEndedWrites();
    writes.add(done);
    written = done.orLater(written);
    return done;
  }

  /** The path to the end of the write that ends last. */
  Cause written() {
    return written;
  }

  /** Has the firing event wait for the next write to end. */
  void awaitWrite() {
    forgetEndedWrites();
    if (!writes.isEmpty()) {
      causes.await(writes.element());
    }
  }

  /** Has the firing event wait while the chips read for so many cycles. */
  void awaitReading(long cycles) {
    causes.await(read(Cause.NONE, kernel.now() + cycles));
  }

  private void forgetEndedWrites() {
    while (!writes.isEmpty() && writes.element().end() <= kernel.now()) {
      writes.remove();
    }
  }
}
