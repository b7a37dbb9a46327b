package dbmsim.devices.parts.hash;

import dbmsim.core.param.TextFile;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Unit;
import java.util.Optional;
import java.util.OptionalInt;

/** Shin's mapping method, which {@link MappingCoder} carries out. */
@Type(name = "mapping", doc = "A ROM for each character, and a tree of exclusive-OR gates.")
public record Mapping(
    int seed,
    OptionalInt firstBit,
    Numbers numbers,
    Optional<TextFile> rom,
    int romWords,
    Delay romTime,
    Delay gateDelay)
    implements RomMethod, SurveyMethod.Gated {
  public Mapping {
    Roms.checkWords(romWords);
  }

  /** The survey's coders, with random numbers in their ROMs so that all 16 bits serve. */
  public static Mapping ofRandomNumbers(int seed) {
    return new Mapping(
        seed,
        OptionalInt.empty(),
        Numbers.RANDOM,
        Optional.empty(),
        64,
        Delay.of(2, Unit.CYCLES),
        Delay.of(9, Unit.NS));
  }
}
