package dbmsim.core.machine;

import dbmsim.core.plan.Step;

/** A machine as built: it has all its parts, signals and statistics, and as yet no query. */
@FunctionalInterface
public interface Hardware {
  /**
   * Puts the plan's relations where the machine keeps them, and schedules the first event. Nothing
   * is simulated yet. It may be called once.
   *
   * @throws BadInputException if this machine cannot run the plan
   */
  Machine start(Step plan);
}
