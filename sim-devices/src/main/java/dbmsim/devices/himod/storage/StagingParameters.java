package dbmsim.devices.himod.storage;

import dbmsim.core.param.Param;
import dbmsim.core.unit.Delay;
import dbmsim.devices.parts.hash.Mapping;
import dbmsim.devices.parts.hash.RomMethod;
import java.util.Optional;
import java.util.OptionalInt;

/** The coders that stage tuples. They are mapping coders, whatever the filter's are. */
public record StagingParameters(
    @Param(
            value = "1",
            min = "0",
            max = "2147483647",
            doc = "The staging coders take their ROMs from the next seed.")
        int seed,
    @Param(
            value = "64",
            min = "16",
            max = "256",
            unit = "words",
            doc = "The words in each of the staging coders' ROMs, a power of two.",
            basis = BASIS)
        int romWords,
    @Param(
            value = "2 cycles",
            min = "1 cycles",
            max = "1000 cycles",
            doc = "The time to read a staging coder's ROM.",
            basis = BASIS)
        Delay romTime,
    @Param(
            value = "9 ns",
            min = "0.001 ns",
            max = "10 us",
            doc = "The delay of one level of a staging coder's gates.",
            basis = BASIS)
        Delay gateDelay) {
  static final String BASIS = "Assumed: the parts of the filter's mapping coders.";

  public StagingParameters {
    // The coders check their own parameters.
    coders(seed, romWords, romTime, gateDelay);
  }

  Mapping coders() {
    return coders(seed, romWords, romTime, gateDelay);
  }

  /** Other ROMs than the filter's, or the tuples of a subset would crowd into a few buckets. */
  private static Mapping coders(int seed, int romWords, Delay romTime, Delay gateDelay) {
    return new Mapping(
        seed + 1,
        OptionalInt.empty(),
        RomMethod.Numbers.PRIMES,
        Optional.empty(),
        romWords,
        romTime,
        gateDelay);
  }
}
