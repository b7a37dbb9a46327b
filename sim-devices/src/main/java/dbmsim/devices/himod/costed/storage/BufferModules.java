package dbmsim.devices.himod.costed.storage;

import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.plan.Side;
import dbmsim.core.signal.Signal;
import dbmsim.devices.himod.costed.Operands;
import dbmsim.devices.himod.costed.Routine;
import dbmsim.devices.himod.storage.HafParameters;
import dbmsim.devices.parts.disk.Disk;
import dbmsim.devices.parts.disk.DiskFile;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A HAF's buffer modules (the BMs of Shin, 1996, Figure 5). One fills for each subset file. A full
 * one changes places with one of two spares while it is written, and without a spare nothing is
 * taken in.
 */
final class BufferModules {
  private static final int WRITING = HafParameters.SPARE_MODULES;

  private final HafParameters parameters;
  private final Disk disk;
  private final List<Subset> subsets = new ArrayList<>();
  private final List<Component> waiters = new ArrayList<>();
  private final Signal writingSignal;
  private final Counter splits;
  private final Counter staged;
  private final Counter dropped;
  private int writing;
  private boolean used;

  BufferModules(Scope scope, HafParameters parameters, Disk disk) {
    this.parameters = parameters;
    this.disk = disk;
    writingSignal = scope.number("writing", WRITING, "The buffer modules that are being written.");
    splits = scope.counter("splits", "splits", "Times that tuples were split into subsets.");
    staged = scope.counter("tuples", "tuples", "Tuples put into subsets.");
    dropped =
        scope.counter(
            "subsets_dropped",
            "subsets",
            "Subsets never read, since a side that the operator needs was empty.");
  }

  /** Starts empty subsets, for tuples that will then have been split so many times. */
  void open(Operands operands, int depth) {
    subsets.clear();
    used = false;
    for (int n = 0; n < parameters.subsets(); n++) {
      subsets.add(new Subset(operands, disk, parameters, depth));
    }
  }

  /** Whether a tuple has been put in since {@link #open}. */
  boolean isUsed() {
    return used;
  }

  /** The routine with which a controller, of this HAF or another, puts a record into its subset. */
  Routine put(Side side, byte[] bytes, int record, int address, HafAccounts sender, Routine then) {
    return whenSpare(
        sender,
        cpu -> {
          Subset subset = subsets.get(address % subsets.size());
          DiskFile file = subset.file(side);
          subset.note(side, address);
          staged.increment();
          used = true;
          file.append(bytes, record);
          if (file.hasFullBlock()) {
            write(file);
          }
          Haf.move(cpu, sender, file.width());
          return then;
        });
  }

  /** Writes what is left of the wanted subsets, and pushes them onto {@code stack}. */
  Routine close(Operands operands, Deque<Subset> stack, HafAccounts accounts, Routine then) {
    splits.increment();
    Routine rest = then;
    for (int n = subsets.size() - 1; n >= 0; n--) {
      Subset subset = subsets.get(n);
      if (subset.isWanted(operands)) {
        stack.push(subset);
        rest = flush(subset.file(Side.TARGET), accounts, rest);
        rest = flush(subset.file(Side.SOURCE), accounts, rest);
      } else if (subset.bytes() > 0) {
        dropped.increment();
      }
    }
    return rest;
  }

  private Routine flush(DiskFile file, HafAccounts accounts, Routine then) {
    return file.unplacedBytes() == 0
        ? then
        : whenSpare(
            accounts,
            cpu -> {
              write(file);
              return then;
            });
  }

  private Routine whenSpare(HafAccounts accounts, Routine then) {
    return cpu -> {
      if (writing < WRITING) {
        return then.step(cpu);
      }
      cpu.doing(accounts.bufferWait());
      cpu.sleepUntil(this::hasSpareFor);
      return then;
    };
  }

  private boolean hasSpareFor(Component controller) {
    if (writing == WRITING) {
      waiters.add(controller);
    }
    return writing < WRITING;
  }

  /** The disk serves in order, so no read of the block can overtake this write. */
  private void write(DiskFile file) {
    writingSignal.set(++writing);
    disk.submit(file.transfer(file.place(), true, this::written));
  }

  private void written() {
    writingSignal.set(--writing);
    waiters.forEach(Component::wake);
    waiters.clear();
  }
}
