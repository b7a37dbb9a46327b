package dbmsim.devices.himod.costed.storage;

import dbmsim.core.kernel.ClockDomain;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.unit.Rate;
import dbmsim.devices.himod.costed.Routine;
import dbmsim.devices.parts.disk.Carrier;
import dbmsim.devices.parts.disk.Transfer;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A path with a byte rate. One that ends in main memory then takes a turn on that memory's bus. */
final class Link extends Carrier {
  private enum Stage {
    CARRY,
    REQUEST,
    ACCESS,
    END
  }

  /** A link's place on a bus. */
  private record Port(Bus.Master master, int wordClocks, State waiting, State accessing) {}

  private final ClockDomain bytes;
  private final State carrying = busy("carrying", "carries data");
  private final Counter carried;
  private final @Nullable Port port;
  private Stage stage = Stage.CARRY;

  Link(Scope scope, Rate rate, Optional<Bus> bus) {
    super(scope);
    bytes = new ClockDomain(rate.byteTime(scope.clock()));
    carrying.governedBy(rate);
    carried = scope.counter("bytes", "bytes", "Bytes carried.");
    port =
        bus.map(
                to ->
                    new Port(
                        to.master(scope.path()),
                        to.firstWordClocks(),
                        waiting("bus_wait", "the host's bus"),
                        busy("accessing", "reads or writes main memory")))
            .orElse(null);
  }

  /** The routine that submits a transfer, and waits in {@code state} for its end. */
  Routine carry(Transfer transfer, State state, Routine then) {
    return cpu -> {
      submit(transfer);
      cpu.doing(state);
      cpu.sleepUntil(transfer::isDoneFor);
      return then;
    };
  }

  @Override
  protected boolean advance(Transfer transfer) {
    if (stage == Stage.CARRY) {
      carried.add(transfer.bytes);
      stage = Stage.REQUEST;
      spend(carrying, bytes.cycleOf(transfer.bytes));
      return true;
    } else if (port == null || stage == Stage.END) {
      stage = Stage.CARRY;
      return false;
    }
    // One word more than the data, for the link.
    long clocks = (transfer.bytes / Memory.WORD + 1L) * port.wordClocks();
    if (stage == Stage.REQUEST) {
      stage = Stage.ACCESS;
      spend(port.waiting(), port.master().request(clocks));
    } else {
      stage = Stage.END;
      port.master().take();
      port.master().charge(clocks);
      spend(port.accessing(), clocks);
    }
    return true;
  }
}
