package dbmsim.configs.input.yaml;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.machine.Architecture;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Hardware;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.core.param.TextFile;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A small architecture that declares a parameter of every type. */
@Type(name = "toy", doc = "A toy.")
public record Toy(
    @Param(value = "20 MHz", doc = "The clock.", min = "1 kHz", max = "10 GHz") Frequency clock,
    @Param(value = "true", doc = "Whether to screen.") boolean screening,
    @Param(value = "busy-poll", doc = "How to wait.") Wait waiting,
    @Param(value = "0.50", doc = "A share.", min = "0", max = "1") double share,
    @Param(value = "toy", doc = "A name.") String label,
    @Param(value = "100 ns", doc = "A latency.", min = "1 ns", max = "1 ms") Delay latency,
    @Param(value = "2 cycles", doc = "A setup time.", min = "1 cycles", max = "1000 cycles")
        Delay setup,
    @Param(value = "4 KiB", doc = "A page.") Size pageSize,
    @Param(value = "3 MB/s", doc = "A rate.") Rate rate,
    @Param(value = "[1, 2]", doc = "Taps.", min = "1", max = "9") ImmutableList<Integer> taps,
    @Param(value = "[]", doc = "Faults.") ImmutableList<Fault> faults,
    @Section("The back end.") Backend backend)
    implements Design {
  public static final Architecture ARCHITECTURE = new Architecture("toy", "A toy.", Toy.class);
  public static final Catalog CATALOG =
      Catalog.onClassPath().with(() -> List.of(Toy.class), "toy.jar");

  /** How to wait. */
  public enum Wait {
    INTERRUPT,
    BUSY_POLL
  }

  /** A fault. */
  public record Fault(@Param(doc = "Which bit.", min = "0", max = "15") int bit) {}

  /** The back end. */
  public record Backend(
      @Param(
              value = "5",
              doc = "Levels.",
              unit = "levels",
              min = "1",
              max = "8",
              basis = "Assumed.")
          int levels,
      @Param(value = "256", doc = "Buckets.", min = "1", max = "1_000_000") int buckets,
      @Param(value = "1", doc = "A seed.") long seed,
      @Param(value = "auto", doc = "Lanes.", min = "1") OptionalInt lanes,
      @Param(value = "none", doc = "A ROM.") Optional<TextFile> rom) {
    public Backend {
      ParameterException.require(buckets >= levels, "buckets", "must be at least the levels.");
    }
  }

  @Override
  public Cost cost() {
    return Cost.NONE;
  }

  @Override
  public Diagram diagram() {
    return Diagram.of();
  }

  @Override
  public Hardware build(Simulation simulation) {
    ParameterException.require(backend.levels() != 7, "backend.levels", "seven will not fit.");
    for (int i = 0; i < backend.levels(); i++) {
      Scope coder = simulation.scope("unit0").child("coder" + i);
      coder.number("address", backend.buckets() - 1, "The hash address.");
      coder.counter("keys", "keys", "Keys hashed.");
    }
    return plan -> null;
  }
}
