package dbmsim.devices.himod.costed;

/** What is done with tuples that belong together. It may relink them. */
@FunctionalInterface
public interface GroupHandler {
  /** The routine that handles the lists with these heads, and goes on to {@code then}. */
  Routine handle(int sourceList, int targetList, Routine then);
}
