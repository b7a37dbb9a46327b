package dbmsim.devices.himod.costed;

/**
 * A small piece of software, such as the handling of one tuple. It works on simulated memory
 * through a {@link Cpu} and returns the routine that runs next. A program can thus stop between any
 * two routines while simulated time passes, without a thread.
 *
 * <p>Methods that make a routine take a parameter {@code then}: the routine to go on with when
 * theirs is done.
 */
@FunctionalInterface
public interface Routine {
  /** The end of a program. */
  Routine HALT =
      cpu -> {
        throw new IllegalStateException("the processor has halted");
      };

  Routine step(Cpu cpu);
}
