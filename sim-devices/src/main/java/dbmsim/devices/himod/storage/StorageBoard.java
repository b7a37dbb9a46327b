package dbmsim.devices.himod.storage;

import dbmsim.core.model.Scope;
import dbmsim.devices.himod.software.Firmware;
import dbmsim.devices.himod.software.MachineImage;
import dbmsim.devices.parts.io.InterruptController;
import dbmsim.devices.parts.io.Link;
import dbmsim.devices.parts.io.LinkPort;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.InterruptLine;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.Peripheral;
import dbmsim.devices.parts.m68k.program.Program;
import dbmsim.devices.parts.watch.ProgramWatch;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;

/**
 * What the host and a HAF both have: an MC68030 with a bus and a memory of its own, an interrupt
 * controller, and slots for devices. The firmware's side of this is board.h.
 */
final class StorageBoard {
  /** Where a device's registers are. */
  enum Slot {
    EVENTS,
    PANEL,
    CHANNEL,
    EXCHANGE,
    RELATION_DISK,
    SUBSET_DISK,
    CODERS
  }

  /** The bits of {@code enum event}. */
  enum Event {
    CHANNEL_SENT,
    CHANNEL_ARRIVED,
    EXCHANGE_SENT,
    EXCHANGE_ARRIVED,
    RELATION_DISK_DONE,
    SUBSET_DISK_DONE
  }

  /** The members of {@code struct storage_counts}. */
  enum Count {
    TUPLES_RECEIVED,
    TUPLES_READ,
    TUPLES_SENT,
    LOADS_FILTERED,
    OVERSIZE_SUBSETS,
    SPLITS,
    TUPLES_SPLIT,
    SUBSETS_DROPPED,
    TARGETS_DROPPED,
    RESULT_WORDS
  }

  /** The top 32 KiB of the address space, which an instruction reaches with a 16-bit address. */
  private static final int DEVICES = 0xFFFF8000;

  private static final int SLOT_BYTES = 0x100;

  /** Above the filter's, so that a HAF can wait for the channel while a group is ready. */
  private static final int INTERRUPT_LEVEL = 3;

  private static final int INTERRUPT_LINE = 1;

  final Bus bus;
  final MachineImage image;
  final Firmware firmware;
  private final Scope scope;
  private final StorageLevel level;
  private final InterruptController events;
  private final int counts;

  StorageBoard(
      Scope scope, StorageLevel level, Bus bus, Program program, Firmware.Role role, int number) {
    this.scope = scope;
    this.level = level;
    this.bus = bus;
    HafParameters hafs = level.hafs();
    image =
        new MachineImage(
            program,
            bus.memory(),
            new MachineImage.Settings(
                MachineImage.Method.STORAGE,
                /* screening= */ true,
                hafs.levels(),
                hafs.buckets(),
                /* hashings= */ 1));
    firmware = new Firmware(scope, bus, image, role, number);
    InterruptLine line = firmware.line(INTERRUPT_LINE, INTERRUPT_LEVEL);
    events = new InterruptController(line);
    plug(Slot.EVENTS, events);
    counts = image.write(new int[Count.values().length]);
    ProgramWatch watch = firmware.processor().watch();
    if (watch != null) {
      watch.countsDrops(
          counts + Count.TARGETS_DROPPED.ordinal() * Memory.WORD,
          "it fails the bit filter, so no source has its key");
    }
  }

  void plug(Slot slot, Peripheral device) {
    firmware.processor().map(DEVICES + slot.ordinal() * SLOT_BYTES, SLOT_BYTES, device);
  }

  InterruptController.Input input(Event event) {
    return events.input(event.ordinal());
  }

  /** Gives the board the channel's next port, which is a master of this name on its bus. */
  void plugChannel(Link channel, String name) {
    plug(Slot.CHANNEL, port(channel, name, Event.CHANNEL_SENT, Event.CHANNEL_ARRIVED));
  }

  void plugExchange(Link exchange, String name) {
    plug(Slot.EXCHANGE, port(exchange, name, Event.EXCHANGE_SENT, Event.EXCHANGE_ARRIVED));
  }

  /** Wires the two latches of {@code struct panel}. */
  void plugPanel(IntConsumer level, Runnable staged) {
    plug(
        Slot.PANEL,
        new Peripheral() {
          @Override
          public int read(int offset) {
            return 0;
          }

          @Override
          public void write(int offset, int word) {
            if (offset == 0) {
              level.accept(Math.max(0, word));
            } else {
              staged.run();
            }
          }
        });
  }

  /** Reads one of the program's counts. */
  LongSupplier count(Count count) {
    int address = counts + count.ordinal() * Memory.WORD;
    return () -> Integer.toUnsignedLong(bus.memory().read(address));
  }

  /** Writes {@code struct storage}, with the address of a HAF's stretches and where they end. */
  void describe(int stretches, int resultPosition) {
    HafParameters hafs = level.hafs();
    image.setStorage(
        image.write(
            hafs.count(),
            (int) hafs.memory().bytes(),
            hafs.subsets(),
            hafs.splits(),
            hafs.blockWords(),
            level.subsetBlocks(),
            stretches,
            counts,
            (int) (hafs.bitArrayBytes() / Memory.WORD),
            level.storesResult() ? 1 : 0,
            resultPosition));
  }

  private LinkPort port(Link link, String name, Event sent, Event arrived) {
    return new LinkPort(
        scope.kernel(), name, link, bus, new LinkPort.Signals(input(sent), input(arrived)));
  }
}
