package dbmsim.configs.input.workload;

import dbmsim.core.param.Param;

/** The plain values at the top of a workload. */
public record WorkloadParameters(
    @Param(
            value = "1",
            doc = "Multiplies the rows of generated relations. It may be a fraction.",
            min = "0.000001",
            max = "100000000")
        double scale,
    @Param(value = "1", doc = "Chooses the random data of generated relations.") long seed,
    @Param(
            value = "detected",
            doc =
                "Which columns of files act as numbers: also those whose cells all are, or only"
                    + " those declared.")
        Numbers numbers) {
  /** Which columns of files act as numbers. */
  public enum Numbers {
    DETECTED,
    DECLARED
  }
}
