package dbmsim.configs.study;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.io.Heap;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.run.Dataset;
import dbmsim.configs.run.Execution;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.RunStatistics;
import dbmsim.configs.run.Runner;
import dbmsim.core.BadInputException;
import dbmsim.core.StalledException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * How a run's time depends on its machine's {@link Assumption}s, each halved and doubled alone.
 *
 * <p>Between two machines, an assumption that both make moves on both at once: if a kind of disk
 * seeks more slowly than was thought, it does so wherever it is fitted. Any other moves on its own
 * machine only.
 *
 * @param seconds the time with nothing changed
 */
public record Sensitivity(double seconds, ImmutableList<Trial> trials) {
  static final ImmutableList<Double> FACTORS = ImmutableList.of(0.5, 2.0);

  /** Where a machine's refusal says that the changed value was given. */
  static final String ORIGIN = "--sensitivity";

  /** What became of a run with one assumption changed. */
  public sealed interface Ending {
    /** It gave a result, which is {@code verified} if it is the reference evaluator's. */
    record Timed(double seconds, boolean verified) implements Ending {}

    /** The machine refused the value, or could not finish with it. */
    record Refused(String cause) implements Ending {
      static Refused by(RuntimeException e) {
        String line = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        return new Refused(
            line.replaceFirst("^(" + ORIGIN + "|" + Origin.BUILT_IN.place() + "): ", ""));
      }
    }
  }

  /** A run with one assumption times a factor. */
  public record Trial(Assumption assumption, double factor, Ending ending) {
    /** Empty unless the run gave the right result. */
    public Optional<Double> seconds() {
      return ending instanceof Ending.Timed timed && timed.verified()
          ? Optional.of(timed.seconds())
          : Optional.empty();
    }
  }

  /** Which of two compared machines a change is made on. */
  enum Side {
    OWN,
    BASE,
    BOTH
  }

  /** A speed-up with one assumption changed. */
  record Swing(String key, Side side, double factor, double speedUp) {}

  static String verb(double factor) {
    return factor < 1 ? "halved" : "doubled";
  }

  /** A want of Java heap is thrown on, since it says nothing of the machine. */
  static Ending attempt(RunSpec varied, Dataset data, Consumer<Execution> observer) {
    try {
      RunStatistics run = Runner.inMemory(varied, data, observer).statistics();
      return new Ending.Timed(run.cycles() / run.clockHz().doubleValue(), run.result().verified());
    } catch (BadInputException | StalledException e) {
      if (Throwables.getCausalChain(e).stream().anyMatch(Heap::isShortage)) {
        throw e;
      }
      return Ending.Refused.by(e);
    }
  }

  /** The speed-up over {@code base} for each change with which both machines ran. */
  ImmutableList<Swing> swings(Sensitivity base) {
    List<Swing> swings = new ArrayList<>();
    for (Trial own : trials) {
      Optional<Trial> twin = twin(own, base);
      Side side = twin.isPresent() ? Side.BOTH : Side.OWN;
      twin.map(Trial::seconds)
          .orElse(Optional.of(base.seconds))
          .flatMap(theirs -> own.seconds().map(ours -> theirs / ours))
          .ifPresent(
              ratio -> swings.add(new Swing(own.assumption().key(), side, own.factor(), ratio)));
    }
    for (Trial other : base.trials) {
      if (base.twin(other, this).isEmpty()) {
        other
            .seconds()
            .ifPresent(
                theirs ->
                    swings.add(
                        new Swing(
                            other.assumption().key(),
                            Side.BASE,
                            other.factor(),
                            theirs / seconds)));
      }
    }
    return ImmutableList.copyOf(swings);
  }

  /** The same change on the other machine: under the same key, or else to the only such part. */
  private Optional<Trial> twin(Trial trial, Sensitivity other) {
    List<Trial> theirs = other.like(trial);
    return theirs.size() == 1 && like(trial).size() == 1
        ? Optional.of(theirs.get(0))
        : theirs.stream()
            .filter(their -> their.assumption().key().equals(trial.assumption().key()))
            .findFirst();
  }

  private List<Trial> like(Trial trial) {
    return trials.stream()
        .filter(
            own -> own.factor() == trial.factor() && own.assumption().isLike(trial.assumption()))
        .toList();
  }
}
