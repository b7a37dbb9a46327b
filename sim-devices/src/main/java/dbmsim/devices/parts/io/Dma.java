package dbmsim.devices.parts.io;

import static com.google.common.base.Preconditions.checkState;

import dbmsim.core.StalledException;
import dbmsim.core.kernel.Event;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.machine.Cost;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.BusError;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.watch.Places;
import org.jspecify.annotations.Nullable;

/**
 * An engine for direct memory access, which moves words between a device's buffer and memory. It
 * takes the bus for up to {@link #TURN_WORDS} words and then queues again, so the processor is
 * never kept out for long. Each word has a whole bus cycle, in which it is read or written.
 *
 * <p>It is a piece of its device, and has no states. Its time shows among the bus's.
 */
public final class Dma extends Event {
  /** The most words in one turn on the bus. */
  static final int TURN_WORDS = 8;

  /** An address, a count, and a word on its way. */
  public static final Cost COST =
      Cost.counter(Integer.SIZE).times(2).plus(Cost.register(Integer.SIZE));

  /** The device that an engine works for. */
  public interface Owner {
    /** A turn on the bus has begun. */
    default void granted() {}

    /** The last bus cycle of a move has ended, and the engine is free. */
    void moved(int words);
  }

  /** Which way the words go. */
  public enum Direction {
    TO_MEMORY,
    FROM_MEMORY
  }

  private final Kernel kernel;
  private final String name;
  private final Bus bus;
  private final Memory memory;
  private final Bus.Master master;
  private final int wordClocks;
  private final Owner owner;
  private int[] buffer = new int[0];
  private boolean reads;
  private int address;
  private int first;
  private int next;
  private int turnEnd;
  private int end;
  private boolean busy;
  private boolean waiting;

  /** Connects a master of this name to the bus. */
  public Dma(Kernel kernel, String name, Bus bus, Owner owner) {
    super(kernel);
    this.kernel = kernel;
    this.name = name;
    this.bus = bus;
    this.owner = owner;
    memory = bus.memory();
    master = bus.master(name);
    wordClocks = bus.firstWordClocks();
  }

  /** Starts to move one or more words, between {@code address} and {@code buffer[index]}. */
  public void start(Direction direction, int address, int[] buffer, int index, int words) {
    checkState(!busy && words > 0, "%s is busy, or has nothing to move", name);
    this.address = address;
    this.buffer = buffer;
    reads = direction == Direction.FROM_MEMORY;
    first = index;
    next = index;
    end = index + words;
    busy = true;
    requestTurn();
  }

  /** Where the followed tuples lie in its memory, if the run has a witness. */
  @Nullable Places places() {
    return memory.places();
  }

  public boolean isBusy() {
    return busy;
  }

  boolean isWaitingForBus() {
    return waiting;
  }

  private void requestTurn() {
    turnEnd = Math.min(end, next + TURN_WORDS);
    waiting = true;
    kernel.schedule(this, master.request((long) (turnEnd - next) * wordClocks));
  }

  @Override
  protected void fire() {
    if (waiting) {
      waiting = false;
      master.take();
      owner.granted();
    }
    while (next < turnEnd) {
      moveWord();
      master.charge(wordClocks);
      if (!kernel.tryAdvance(wordClocks)) {
        kernel.schedule(this, wordClocks);
        return;
      }
    }
    if (next < end) {
      requestTurn();
    } else {
      busy = false;
      owner.moved(end - first);
    }
  }

  private void moveWord() {
    try {
      if (reads) {
        buffer[next] = memory.read(address);
      } else {
        memory.write(address, buffer[next]);
      }
    } catch (BusError e) {
      throw new StalledException(
          name + " was given a bad address at cycle " + kernel.now() + ": " + e.getMessage());
    }
    bus.drive(address, buffer[next++], reads);
    address += Memory.WORD;
  }

  @Override
  public String toString() {
    return name;
  }
}
