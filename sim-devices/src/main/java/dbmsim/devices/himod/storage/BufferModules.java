package dbmsim.devices.himod.storage;

import static java.util.Objects.requireNonNull;

import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.plan.Side;
import dbmsim.core.signal.Signal;
import dbmsim.devices.himod.software.Operands;
import dbmsim.devices.parts.m68k.Routine;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A HAF's buffer modules (the paper's BMs). One fills for each subset file. A full one changes
 * places with one of two spares while it is written, and without a spare nothing is taken in.
 */
final class BufferModules {
  static final int WRITING = 2;

  private final HafParameters parameters;
  private final HafDisk disk;
  private final List<Subset> subsets = new ArrayList<>();
  private final @Nullable ByteBuffer[] filling;
  private final List<Component> waiters = new ArrayList<>();
  private final Signal writingSignal;
  private final Counter splits;
  private final Counter staged;
  private final Counter dropped;
  private int writing;
  private boolean used;

  BufferModules(Scope scope, HafParameters parameters, HafDisk disk) {
    this.parameters = parameters;
    this.disk = disk;
    filling = new ByteBuffer[2 * parameters.subsets()];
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
      subsets.add(new Subset(operands, disk, depth));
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
          int n = address % subsets.size();
          int width = subsets.get(n).file(side).width();
          int module = 2 * n + side.ordinal();
          ByteBuffer buffer = filling[module];
          if (buffer == null) {
            buffer = ByteBuffer.allocate(parameters.blockRecords(width) * width);
            filling[module] = buffer;
          }
          subsets.get(n).note(side, address);
          staged.increment();
          used = true;
          if (!buffer.put(bytes, record, width).hasRemaining()) {
            write(module);
          }
          Haf.move(cpu, sender, width);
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
        rest = flush(2 * n, accounts, flush(2 * n + 1, accounts, rest));
      } else if (subset.bytes() > 0) {
        dropped.increment();
        Arrays.fill(filling, 2 * n, 2 * n + 2, null);
      }
    }
    return rest;
  }

  private Routine flush(int module, HafAccounts accounts, Routine then) {
    return filling[module] == null
        ? then
        : whenSpare(
            accounts,
            cpu -> {
              write(module);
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

  private void write(int module) {
    ByteBuffer buffer = requireNonNull(filling[module]);
    filling[module] = null;
    byte[] block = new byte[buffer.position()];
    buffer.get(0, block);
    long position = disk.allocate(block.length);
    // The disk serves in order, so no read can overtake this write.
    subsets.get(module / 2).file(Side.values()[module % 2]).add(block, position);
    writingSignal.set(++writing);
    disk.submit(new Transfer(position, block.length, true, this::written));
  }

  private void written() {
    writingSignal.set(--writing);
    waiters.forEach(Component::wake);
    waiters.clear();
  }
}
