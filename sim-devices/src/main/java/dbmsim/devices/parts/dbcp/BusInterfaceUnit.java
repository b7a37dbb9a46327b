package dbmsim.devices.parts.dbcp;

import com.google.common.collect.ImmutableMap;
import dbmsim.core.kernel.Cause;
import dbmsim.core.kernel.Causes;
import dbmsim.core.model.BoundedQueue;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.devices.parts.dbcp.filter.KeyFormats;
import dbmsim.devices.parts.m68k.CoprocessorInterface;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The coprocessor interface registers and the logic behind them (Shin and Meltzer, HIMOD, section
 * IV.C.1), following the conventions of the MC68881. It also holds the queue of groups for the
 * host, and drives the interrupt line.
 *
 * <p>An access that the dialogue does not expect is answered with a protocol violation until the
 * host writes the control register. Context switches are not modelled, so the save and restore
 * registers are such accesses too.
 */
public final class BusInterfaceUnit implements CoprocessorInterface {
  private enum Expecting {
    INSTRUCTION,
    RESPONSE_READ,
    OPERAND_WRITE,
    OPERAND_READ,
    ACKNOWLEDGE
  }

  private static final int ENTRY_BYTES = 4;
  private static final int FIELD_BYTES = 8;
  private static final int START_BYTES = 16;
  private static final int GROUP_BYTES = 8;

  private final int id;
  private final Causes causes;
  private final Optional<KeyFormats> formats;
  private final Runnable startSequencer;
  private final BoundedQueue<ListPair> queue;
  private final int[] operands = new int[START_BYTES / Memory.WORD];
  private final Signal commandSignal;
  private final Signal responseSignal;
  private final Signal queueSignal;
  private final Signal irqSignal;
  private final Counter groupsSent;
  private final Counter queuePeak;
  private Expecting expecting = Expecting.INSTRUCTION;
  private int command;
  private int entry;
  private int response = IDLE;
  private int transferred;
  private @Nullable Job job;
  private boolean ended;

  /** The path to the moment since which there has been something for the host to find. */
  private Cause news = Cause.NONE;

  private @Nullable Component interrupted;
  private Runnable watchers = () -> {};

  public BusInterfaceUnit(
      Scope scope, int id, int queueDepth, Optional<KeyFormats> formats, Runnable startSequencer) {
    this.id = id;
    causes = scope.kernel().causes();
    this.formats = formats;
    this.startSequencer = startSequencer;
    queue = new BoundedQueue<>(scope.kernel(), queueDepth);
    commandSignal = scope.signal("command", 16, Notation.HEX, "The command register.");
    responseSignal =
        scope.signal(
            "response", 16, primitives(), "The response primitive that the host read last.");
    queueSignal = scope.number("queue", queueDepth, "The groups waiting for the host.");
    irqSignal = scope.flag("irq", "1 while a group waits, or the end has not been seen.");
    groupsSent = scope.counter("groups_sent", "groups", "Pairs of lists sent to the host.");
    queuePeak = scope.counter("queue_peak", "groups", "The most groups that waited at once.");
  }

  @Override
  public boolean isSelected(int functionCode, int address) {
    return functionCode == CPU_SPACE
        && address >>> 13 == CoprocessorInterface.address(id, 0) >>> 13;
  }

  @Override
  public int read(int register) {
    if (register == RESPONSE) {
      return readResponse();
    }
    if (register != OPERAND || expecting != Expecting.OPERAND_READ) {
      raise(PROTOCOL_VIOLATION);
      return -1;
    }
    int word = operands[transferred];
    if (++transferred * Memory.WORD == (response & 0xFF)) {
      release();
    }
    return word;
  }

  @Override
  public void write(int register, int value) {
    if (register == CONTROL) {
      expecting = Expecting.INSTRUCTION;
    } else if (register == COMMAND && expecting == Expecting.INSTRUCTION) {
      command = value;
      commandSignal.set(value);
      decode();
    } else if (register == CONDITION && expecting == Expecting.INSTRUCTION) {
      evaluate(value);
    } else if (register == OPERAND && expecting == Expecting.OPERAND_WRITE) {
      operands[transferred] = value;
      if (++transferred * Memory.WORD == (response & 0xFF)) {
        carryOut();
      }
    } else {
      raise(PROTOCOL_VIOLATION);
    }
  }

  /** Whether a group waits, or the host has yet to see that a job has ended. */
  public boolean requestsInterrupt() {
    return queue.size() > 0 || ended;
  }

  /** Runs {@code watcher} whenever the queue or the interrupt line may have changed. */
  public void watch(Runnable watcher) {
    Runnable earlier = watchers;
    watchers =
        () -> {
          earlier.run();
          watcher.run();
        };
  }

  /** The groups that wait for the host. */
  public int queued() {
    return queue.size();
  }

  /** Whether the interrupt line is up. If not, {@code host} is woken when it rises. */
  public boolean interrupts(Component host) {
    interrupted = requestsInterrupt() ? null : host;
    return interrupted == null;
  }

  /** Withdraws the promise of {@link #interrupts}, once another line has woken the host. */
  public void forgetHost() {
    interrupted = null;
  }

  /** The command that the sequencer is to run, or is running. */
  public @Nullable Job job() {
    return job;
  }

  public boolean hasRoomFor(Component sequencer) {
    return queue.hasRoomFor(sequencer);
  }

  public void send(ListPair group) {
    tellNews();
    queue.put(group);
    groupsSent.increment();
    queuePeak.raiseTo(queue.size());
    updateStatus();
  }

  public void endJob() {
    tellNews();
    job = null;
    ended = true;
    updateStatus();
  }

  private int readResponse() {
    int primitive = response;
    if (expecting == Expecting.RESPONSE_READ) {
      transferred = 0;
      expecting =
          switch (response & 0xFF00) {
            case TRANSFER_IN -> Expecting.OPERAND_WRITE;
            case TRANSFER_OUT -> Expecting.OPERAND_READ;
            default -> Expecting.INSTRUCTION;
          };
    } else if (expecting == Expecting.INSTRUCTION) {
      primitive = job == null ? IDLE : RELEASE;
    } else if (expecting != Expecting.ACKNOWLEDGE) {
      raise(PROTOCOL_VIOLATION);
      primitive = response;
    }
    responseSignal.set(primitive);
    return primitive;
  }

  private void decode() {
    int opcode = command & Commands.OPCODE;
    if (opcode == Commands.FETCH ? !queue.hasItem() : job != null) {
      answer(BUSY);
      return;
    }
    if (formats.isEmpty() && (opcode == Commands.KEY || opcode == Commands.FIELD)) {
      raise(ILLEGAL_COMMAND);
      return;
    }
    switch (opcode) {
      case Commands.KEY -> {
        formats.orElseThrow().beginFormat(side(), hasOption());
        release();
      }
      case Commands.ENTRY -> answer(TRANSFER_IN | ENTRY_BYTES);
      case Commands.FIELD -> answer(TRANSFER_IN | FIELD_BYTES);
      case Commands.START, Commands.SPLIT, Commands.RESUME -> answer(TRANSFER_IN | START_BYTES);
      case Commands.FETCH -> {
        ListPair group = queue.take();
        operands[0] = group.source();
        operands[1] = group.target();
        updateStatus();
        answer(TRANSFER_OUT | GROUP_BYTES);
      }
      default -> raise(ILLEGAL_COMMAND);
    }
  }

  private void carryOut() {
    if ((command & Commands.OPCODE) == Commands.ENTRY) {
      entry = operands[0];
    } else if ((command & Commands.OPCODE) == Commands.FIELD) {
      formats
          .orElseThrow()
          .addField(
              side(),
              new Column(
                  "field",
                  hasOption() ? ColumnType.INT : ColumnType.TEXT,
                  operands[0],
                  operands[1]));
    } else {
      job =
          new Job(
              command & Commands.OPCODE,
              (entry + command) & ~Commands.OPCODE,
              operands[0],
              operands[1],
              operands[2],
              operands[3]);
      startSequencer.run();
    }
    release();
  }

  private void tellNews() {
    if (!requestsInterrupt()) {
      news = causes.here();
    }
  }

  private void evaluate(int condition) {
    if (requestsInterrupt()) {
      causes.found(news);
    }
    if (condition == Commands.GROUP_READY) {
      answer(queue.hasItem() ? TRUE : FALSE);
    } else if (condition == Commands.FINISHED) {
      boolean finished = job == null && queue.size() == 0;
      ended &= !finished;
      updateStatus();
      answer(finished ? TRUE : FALSE);
    } else {
      raise(ILLEGAL_COMMAND);
    }
  }

  private void updateStatus() {
    boolean irq = requestsInterrupt();
    queueSignal.set(queue.size());
    irqSignal.set(irq);
    watchers.run();
    if (irq && interrupted != null) {
      interrupted.wake();
      interrupted = null;
    }
  }

  private Side side() {
    return (command & 1) == 0 ? Side.SOURCE : Side.TARGET;
  }

  private boolean hasOption() {
    return (command & Commands.OPTION) != 0;
  }

  private void release() {
    answer(job == null ? IDLE : RELEASE);
  }

  private void answer(int primitive) {
    response = primitive;
    expecting = Expecting.RESPONSE_READ;
  }

  private void raise(int exception) {
    response = exception;
    expecting = Expecting.ACKNOWLEDGE;
  }

  private static Notation primitives() {
    return new Notation.Named(
        ImmutableMap.<Long, String>builder()
            .put(0L, "none")
            .put((long) FALSE, "null: false")
            .put((long) TRUE, "null: true")
            .put((long) IDLE, "null: idle")
            .put((long) RELEASE, "null: release while working")
            .put((long) BUSY, "busy")
            .put((long) TRANSFER_IN | ENTRY_BYTES, "transfer 4 bytes in")
            .put((long) TRANSFER_IN | FIELD_BYTES, "transfer 8 bytes in")
            .put((long) TRANSFER_IN | START_BYTES, "transfer 16 bytes in")
            .put((long) TRANSFER_OUT | GROUP_BYTES, "transfer 8 bytes out")
            .put((long) ILLEGAL_COMMAND, "exception: illegal command")
            .put((long) PROTOCOL_VIOLATION, "exception: protocol violation")
            .buildOrThrow());
  }
}
