package dbmsim.devices.parts.m68k;

import org.jspecify.annotations.Nullable;

/**
 * A piece of an instruction that runs without waiting. It may end by asking for one access.
 *
 * @param timing the part of the instruction that begins here, less its bus cycles, if one does
 */
record Step(@Nullable Timing timing, Action action) {
  /** What a step does. */
  interface Action {
    void run(Core core);
  }

  void run(Core core) {
    if (timing != null) {
      core.time.charge(timing);
    }
    action.run(core);
  }

  /** A sequence of one step, which charges its own time. */
  static Step[] only(Action action) {
    return new Step[] {new Step(null, action)};
  }
}
