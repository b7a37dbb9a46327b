package dbmsim.devices.parts.ram;

import dbmsim.core.kernel.ClockDomain;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.devices.parts.bank.Medium;
import java.util.List;

/** One bank's RAM. It reads one tuple at a time, and meanwhile writes one at a time. */
final class Ram implements Medium {
  private final long accessCycles;
  private final ClockDomain byteClock;
  private final Counter writeCycles;
  private final Counter readCycles;
  private long writesEnd;
  private long readsEnd;

  Ram(Scope bank, long accessCycles, ClockDomain byteClock) {
    this.accessCycles = accessCycles;
    this.byteClock = byteClock;
    writeCycles = bank.counter("write_cycles", "cycles", "Time that its RAM spent writing.");
    readCycles = bank.counter("read_cycles", "cycles", "Time that its RAM spent reading.");
  }

  @Override
  public Written write(int bytes, long arrival) {
    writesEnd = Math.max(writesEnd, arrival) + access(bytes, writeCycles);
    return new Written(0, writesEnd);
  }

  @Override
  public long read(int address, int bytes, long announced, long now) {
    readsEnd = Math.max(readsEnd, now) + access(bytes, readCycles);
    return readsEnd;
  }

  @Override
  public List<Counter> readCounters() {
    return List.of(readCycles);
  }

  private long access(int bytes, Counter total) {
    long cycles = accessCycles + byteClock.cycleOf(bytes);
    total.add(cycles);
    return cycles;
  }
}
