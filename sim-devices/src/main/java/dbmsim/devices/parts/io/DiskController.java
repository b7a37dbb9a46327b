package dbmsim.devices.parts.io;

import dbmsim.core.StalledException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.machine.Cost;
import dbmsim.core.model.Scope;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.devices.parts.disk.Disk;
import dbmsim.devices.parts.disk.Mechanism;
import dbmsim.devices.parts.disk.Transfer;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.Peripheral;
import dbmsim.devices.parts.watch.Places;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A disk with a controller, which moves blocks between it and memory on a program's command. Its
 * registers are {@code struct disk} in disk.h. It holds four commands and finishes them in order.
 *
 * <p>The platters cannot wait for the bus, so a block passes through one of two buffers. One that
 * is read goes on to memory a sector behind the head. One that is written is fetched whole before
 * the arm moves. With two buffers, the disk goes from one block to the next without a pause.
 */
public final class DiskController extends Disk implements Peripheral {
  static final int POSITION = 0;
  static final int ADDRESS = 4;
  static final int WORDS = 8;
  static final int RECORD_WORDS = 12;
  static final int COMMAND = 16;
  static final int STARTED = 20;
  static final int FINISHED = 24;
  static final int READ = 0;
  static final int WRITE = 1;

  private static final int COMMANDS = 4;
  private static final int BUFFERS = 2;
  private static final int SECTOR_WORDS = 128;

  private final int blockWords;
  private final Dma dma;
  private final InterruptController.Input done;
  private final DiskContents contents = new DiskContents();
  private final int[] registers = new int[COMMAND / Memory.WORD];
  private final List<Command> commands = new ArrayList<>();
  private final @Nullable Places places;
  private IntConsumer writesWatcher = writes -> {};
  private boolean asleep = true;
  private long stored;
  private int writes;
  private int finished;

  /** The commands that are ready for the disk, and those of them that it has done. */
  private int submitted;

  private int passed;

  /** The number, counted as {@link #finished} is, of the command that the engine works for. */
  private int moving;

  /** The part of a block that lies on one track is a run. These describe the one under the head. */
  private long runStart;

  private int bytesBeforeRun;
  private int runBytes;

  /** A block on its way. */
  private static final class Command {
    final boolean writes;
    final long position;
    final int address;
    final int recordWords;
    int[] block;

    /** The words that have come off the disk, and those moved to or from memory. */
    int read;

    int moved;

    Command(boolean writes, int[] registers) {
      this.writes = writes;
      position = Integer.toUnsignedLong(registers[POSITION / Memory.WORD]);
      address = registers[ADDRESS / Memory.WORD];
      recordWords = registers[RECORD_WORDS / Memory.WORD];
      block = new int[registers[WORDS / Memory.WORD]];
    }
  }

  /**
   * Builds the disk, and connects its controller to a bus.
   *
   * @param blockWords the size of each buffer, and so the most that one command can move
   * @param done rises when a command is finished, and falls when the program asks how many are
   */
  public DiskController(
      Scope scope, Mechanism mechanism, int blockWords, Bus bus, InterruptController.Input done) {
    super(scope, mechanism);
    this.blockWords = blockWords;
    this.done = done;
    dma = new Dma(kernel, scope.path(), bus, this::moved);
    places = Places.of(scope);
  }

  /** The controller, without the disk. */
  public static Cost cost(int blockWords) {
    long words = (long) BUFFERS * blockWords + COMMANDS * (COMMAND / Memory.WORD);
    return Dma.COST.plus(Cost.ofRam(words * Integer.SIZE));
  }

  /** Puts rows of a relation after those already stored, in no time, and gives their position. */
  public int store(Relation relation, int firstRow, int rows) {
    long width = relation.schema().width();
    long position = stored / Memory.WORD;
    if (rows > 0) {
      stored += rows * width;
      mechanism.requireTrack((stored - 1) / mechanism.trackBytes());
      contents.store(position, relation, firstRow * width, rows * width);
      if (places != null) {
        places.storeRows(relation, firstRow, rows, position * Memory.WORD);
      }
    }
    return (int) position;
  }

  /** The position after the rows that were stored. */
  public int end() {
    return (int) (stored / Memory.WORD);
  }

  /** The records that lie end to end from a position. It takes no time, and is for verifying. */
  public Relation readBack(int position, int rows, Schema schema) {
    Relation relation = new Relation(schema);
    int words = schema.width() / Memory.WORD;
    ByteBuffer record = ByteBuffer.allocate(schema.width());
    for (long row = 0; row < rows; row++) {
      record
          .asIntBuffer()
          .put(contents.read(Integer.toUnsignedLong(position) + row * words, words));
      relation.add(record.array(), 0);
    }
    return relation;
  }

  /** Tells {@code watcher} how many writes are unfinished, whenever that changes. */
  public void watchWrites(IntConsumer watcher) {
    writesWatcher = watcher;
  }

  @Override
  public int read(int offset) {
    if (offset == FINISHED) {
      done.set(false);
      return finished;
    }
    return offset == STARTED ? finished + commands.size() : 0;
  }

  @Override
  public void write(int offset, int word) {
    if (offset < COMMAND) {
      registers[offset / Memory.WORD] = word;
      return;
    }
    int words = registers[WORDS / Memory.WORD];
    if (offset != COMMAND || (word != READ && word != WRITE)) {
      throw misuse("it knows no command " + word + " at offset " + offset);
    } else if (words <= 0 || words > blockWords || registers[RECORD_WORDS / Memory.WORD] < 0) {
      throw misuse("a block must have 1 to " + blockWords + " words, and a record 0 or more");
    } else if (commands.size() == COMMANDS) {
      throw misuse("it holds " + COMMANDS + " commands already");
    }
    Command command = new Command(word == WRITE, registers);
    mechanism.requireTrack(((command.position + words) * Memory.WORD - 1) / mechanism.trackBytes());
    commands.add(command);
    if (command.writes) {
      writesWatcher.accept(++writes);
    }
    proceed();
  }

  /** Starts whatever can start. Only the first two commands have buffers. */
  private void proceed() {
    while (passed > 0 && commands.get(0).moved == commands.get(0).block.length) {
      tell(commands.get(0));
      if (commands.remove(0).writes) {
        writesWatcher.accept(--writes);
      }
      submitted--;
      passed--;
      finished++;
      done.set(true);
    }
    for (int n = 0; n < Math.min(BUFFERS, commands.size()); n++) {
      Command command = commands.get(n);
      int length = command.block.length;
      if (n == submitted && (!command.writes || command.moved == length)) {
        submitted++;
        if (asleep) {
          wake();
        }
      }
      int ready = command.writes ? length : command.read;
      if (!dma.isBusy() && command.moved < ready) {
        moving = finished + n;
        move(command, Math.min(SECTOR_WORDS, ready - command.moved));
      }
    }
  }

  /** The disk takes the commands in order, so its contents can change as each begins. */
  @Override
  protected @Nullable Transfer next() {
    asleep = passed == submitted;
    if (asleep) {
      return null;
    }
    Command command = commands.get(passed);
    if (command.writes) {
      contents.write(command.position, command.block);
    } else {
      command.block = contents.read(command.position, command.block.length);
    }
    bytesBeforeRun = 0;
    runBytes = 0;
    return new Transfer(
        command.position * Memory.WORD,
        command.block.length * Memory.WORD,
        command.writes,
        () -> {
          command.read = command.writes ? 0 : command.block.length;
          passed++;
          proceed();
        });
  }

  private void move(Command command, int most) {
    int word = command.moved;
    int words = most;
    if (command.recordWords > 0) {
      words = Math.min(most, command.recordWords - word % command.recordWords);
      word += word / command.recordWords + 1;
    }
    dma.start(
        command.writes ? Dma.Direction.FROM_MEMORY : Dma.Direction.TO_MEMORY,
        command.address + word * Memory.WORD,
        command.block,
        command.moved,
        words);
  }

  /** Carries the places of followed tuples along with a block that has been moved. */
  private void tell(Command command) {
    Places memory = dma.places();
    if (places == null || memory == null) {
      return;
    }
    long onDisk = command.position * Memory.WORD;
    long inMemory = Integer.toUnsignedLong(command.address);
    int bytes = command.block.length * Memory.WORD;
    long record = (long) command.recordWords * Memory.WORD;
    if (command.writes) {
      places.receive(
          memory, inMemory, bytes, at -> at - inMemory + onDisk, name(), "has written its block");
    } else {
      LongUnaryOperator links = at -> record == 0 ? 0 : ((at - onDisk) / record + 1) * Memory.WORD;
      memory.receive(
          places,
          onDisk,
          bytes,
          at -> at - onDisk + inMemory + links.applyAsLong(at),
          name(),
          "has read its block into memory");
    }
  }

  private void moved(int words) {
    commands.get(moving - finished).moved += words;
    proceed();
  }

  /** Releases each sector of a block that is read, as it passes. A run ends with its track. */
  @Override
  protected long watchHead(long start) {
    Command command = commands.get(passed);
    if (command.writes) {
      return Kernel.NEVER;
    }
    int length = command.block.length * Memory.WORD;
    if (start != runStart || runBytes == 0) {
      runStart = start;
      bytesBeforeRun += runBytes;
      runBytes = Math.min(length - bytesBeforeRun, mechanism.trackBytes() - offsetOfRun(command));
    }
    while (command.read < command.block.length) {
      int words = Math.min(command.block.length, command.read + SECTOR_WORDS);
      int bytes = words * Memory.WORD - bytesBeforeRun;
      if (bytes > runBytes) {
        break;
      }
      long due = start + mechanism.cyclesToPass(offsetOfRun(command), bytes);
      if (due > kernel.now()) {
        return due;
      }
      command.read = words;
      proceed();
    }
    return Kernel.NEVER;
  }

  private int offsetOfRun(Command command) {
    return (int) ((command.position * Memory.WORD + bytesBeforeRun) % mechanism.trackBytes());
  }

  private StalledException misuse(String cause) {
    return new StalledException(
        this + " got a bad command at cycle " + kernel.now() + ": " + cause);
  }
}
