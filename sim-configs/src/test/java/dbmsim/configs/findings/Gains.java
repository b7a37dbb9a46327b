package dbmsim.configs.findings;

import java.util.function.Predicate;

/** One comparison under two conditions, side by side in a row. The left one has a range. */
record Gains(Gain left, Gain right) {
  Gains fill(Passage page, String label) {
    page.row(label, left.figure(), right.figure());
    return this;
  }

  boolean both(Predicate<Gain> test) {
    return test.test(left) && test.test(right);
  }
}
