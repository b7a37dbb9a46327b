package dbmsim.devices.parts.hash;

/**
 * A coder's cycles and gates as Table 1 of Shin and Meltzer's survey gives them, for 256 buckets.
 */
record Quote(long cycles, long gates) {
  /**
   * With a fast multiplier or divider, if {@code chosen}, for which Table 1 gives these changes.
   */
  Quote with(boolean chosen, long cyclesSaved, long gatesAdded) {
    return chosen ? new Quote(cycles - cyclesSaved, gates + gatesAdded) : this;
  }
}
