package dbmsim.devices.himod.software;

import dbmsim.core.model.Scope;
import dbmsim.devices.parts.dbcp.Backend;
import dbmsim.devices.parts.dbcp.BusInterfaceUnit;
import dbmsim.devices.parts.dbcp.Job;
import dbmsim.devices.parts.dbcp.ListPair;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.InterruptLine;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.Peripheral;
import java.util.Optional;

/**
 * An MC68030 behind the coprocessor interface (Shin and Meltzer, HIMOD, section IV.B; Shin, 1996,
 * section 4.1). It runs software_backend.c, and sees the bus interface unit as a few registers of
 * its own, which that file declares as {@code struct interface}.
 */
final class SoftwareBackend implements Backend {
  private enum Register {
    STATUS,
    COMMAND,
    SOURCES,
    TARGETS,
    TABLE,
    FOUND_SOURCES,
    FOUND_TARGETS,
    FINISHED
  }

  private static final Register[] REGISTERS = Register.values();
  private static final int BASE = 0xFFFF8000;
  private static final int HAS_JOB = 1;
  private static final int HAS_ROOM = 2;

  private final Firmware firmware;
  private final BusInterfaceUnit busInterface;
  private final int queueDepth;
  private final InterruptLine attention;
  private int foundSources;
  private boolean wasFull;

  /** Builds back-end {@code id}. It is a master on {@code port} and answers on the host's bus. */
  SoftwareBackend(Scope scope, int id, MachineImage image, int queueDepth, Bus port, Bus hosts) {
    this.queueDepth = queueDepth;
    firmware = new Firmware(scope, port, image, Firmware.Role.BACKEND, id - 1);
    firmware.filters();
    firmware.busy("reporting", "takes commands and sends groups");
    firmware.waiting("queue_wait", "the host to fetch a group");
    InterruptLine line = firmware.line(0);
    attention = line;
    busInterface =
        new BusInterfaceUnit(scope, id, queueDepth, Optional.empty(), () -> line.set(true));
    busInterface.watch(this::noticeRoom);
    firmware.processor().map(BASE, REGISTERS.length * Memory.WORD, new Registers());
    hosts.attach(busInterface);
  }

  Firmware firmware() {
    return firmware;
  }

  @Override
  public BusInterfaceUnit busInterface() {
    return busInterface;
  }

  @Override
  public int tableBytes() {
    return 0;
  }

  @Override
  public int entry(String label) {
    return 0;
  }

  private boolean isFull() {
    return busInterface.queued() == queueDepth;
  }

  private void noticeRoom() {
    if (wasFull && !isFull()) {
      attention.set(true);
    }
    wasFull = isFull();
  }

  private final class Registers implements Peripheral {
    @Override
    public int read(int offset) {
      return switch (REGISTERS[offset / Memory.WORD]) {
        case STATUS -> {
          attention.set(false);
          yield (busInterface.job() == null ? 0 : HAS_JOB) | (isFull() ? 0 : HAS_ROOM);
        }
        case COMMAND -> job().opcode();
        case SOURCES -> job().source();
        case TARGETS -> job().target();
        case TABLE -> job().tables();
        default ->
            throw firmware.processor().crash("it read an interface register that is written");
      };
    }

    @Override
    public void write(int offset, int word) {
      switch (REGISTERS[offset / Memory.WORD]) {
        case FOUND_SOURCES -> foundSources = word;
        case FOUND_TARGETS -> {
          if (isFull()) {
            throw firmware.processor().crash("it sent a group to a full queue");
          }
          busInterface.send(new ListPair(foundSources, word));
        }
        case FINISHED -> busInterface.endJob();
        default -> throw firmware.processor().crash("it wrote an interface register that is read");
      }
    }

    private Job job() {
      Job job = busInterface.job();
      if (job == null) {
        throw firmware.processor().crash("it read the operands of a job, but has none");
      }
      return job;
    }
  }
}
