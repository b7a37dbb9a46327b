package dbmsim.configs.papers.claims;

/** What it shows if our value agrees with a paper's. */
public enum Evidence {
  /** Nothing was chosen to make it agree, and a wrong machine or method does not. */
  PREDICTION,
  /** It rests on a generator or a constant that was chosen to fit the paper's values. */
  FITTED,
  /** It follows from what was put in, any random function gives it, or it agrees by chance. */
  CONSTRUCTION
}
