package dbmsim.core.model;

/** Looks at a simulation at cycles of its own choosing, between the kernel's steps. */
public interface Sampler {
  /** The cycle of the next look. It must grow with each one. */
  long nextCycle();

  /** Called when every cycle before {@link #nextCycle} has been simulated, and no later one. */
  void sample();
}
