package dbmsim.devices.grace.staging;

import dbmsim.core.kernel.ClockDomain;
import dbmsim.core.model.State;
import dbmsim.core.plan.Meter;
import dbmsim.core.relation.Column;
import dbmsim.core.unit.Frequency;

/**
 * Times the expressions of a filter processor or a tuple manipulation unit. Kitsuregawa et al.
 * (1983) give these no arithmetic, so this model assumes a microprogram that works on decimal
 * digits, a character at a time. A comparison with a constant is made as the record goes by.
 */
public final class Calculator implements Meter {
  private static final int QUOTIENT_DIGITS = 16;
  private static final int CALENDAR_PASSES = 4;

  private final CalculatorParameters parameters;
  private final long setup;
  private final ClockDomain characterClock;
  private long operations;
  private long characters;

  public Calculator(CalculatorParameters parameters, Frequency clock) {
    this.parameters = parameters;
    setup = parameters.setup().cycles(clock);
    characterClock = new ClockDomain(parameters.rate().byteTime(clock));
  }

  /** Marks the state in which its owner spends this time. */
  public State governing(State state) {
    state.governedBy(parameters.setup(), parameters.rate());
    return state;
  }

  @Override
  public void examined(Column field) {}

  @Override
  public void performed(Work work, int bytes) {
    operations++;
    characters +=
        switch (work) {
          case COMPARE, ADD, SCAN -> bytes;
          case MULTIPLY -> (long) bytes * bytes / 4;
          case DIVIDE -> (long) QUOTIENT_DIGITS * bytes;
          case CALENDAR -> (long) CALENDAR_PASSES * bytes;
        };
  }

  /** The cycles of the work done since the last call. */
  public long take() {
    if (operations == 0) {
      return 0;
    }
    long cycles = operations * setup + characterClock.cycleOf(characters);
    operations = 0;
    characters = 0;
    return cycles;
  }
}
