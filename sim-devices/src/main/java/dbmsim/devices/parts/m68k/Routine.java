package dbmsim.devices.parts.m68k;

/**
 * A small piece of software, such as the handling of one tuple. It works on simulated memory
 * through a {@link Cpu} and names what runs next, which makes a program without threads.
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
