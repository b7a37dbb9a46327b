package dbmsim.core.plan;

import dbmsim.core.BadInputException;
import dbmsim.core.query.JoinKind;
import java.util.Optional;
import java.util.Set;

/** What a plan may ask of a machine, beyond the selections, joins and folds that all can run. */
public enum Repertoire {
  EXPRESSIONS("expressions (arithmetic, functions, CASE, LIKE, or a comparison of two columns)"),
  CROSS_JOINS("a join without equal keys"),
  OUTER_JOINS("left_join, or a semijoin or antijoin with a further condition"),
  CONCATENATION("union_all"),
  COUNTED_COPIES("intersect_all or difference_all"),
  SORTING("sort (ORDER BY or LIMIT)");

  private final String words;

  Repertoire(String words) {
    this.words = words;
  }

  /** Refuses a plan that a machine cannot run, naming what it lacks. */
  public static void require(Step plan, Set<Repertoire> available) {
    Optional<Repertoire> lacking = neededBy(plan).filter(need -> !available.contains(need));
    if (lacking.isPresent()) {
      throw new BadInputException(
          "this machine cannot run "
              + lacking.get().words
              + ". The bundled himod, grace and conventional can.");
    }
    plan.inputs().forEach(input -> require(input, available));
  }

  private static Optional<Repertoire> neededBy(Step step) {
    if (step instanceof Step.Compute
        || (step instanceof Step.Filter filter && calculates(filter.test()))) {
      return Optional.of(EXPRESSIONS);
    } else if (step instanceof Step.Join join && join.kind() != JoinKind.INNER) {
      return Optional.of(OUTER_JOINS);
    } else if (step instanceof Step.Join join && join.source().key().fields().isEmpty()) {
      return Optional.of(CROSS_JOINS);
    } else if (step instanceof Step.Fold fold && fold.rule() instanceof Rule.Copies) {
      return Optional.of(COUNTED_COPIES);
    } else if (step instanceof Step.Concat) {
      return Optional.of(CONCATENATION);
    }
    return step instanceof Step.Sort ? Optional.of(SORTING) : Optional.empty();
  }

  private static boolean calculates(Criterion test) {
    if (test instanceof Criterion.Both both) {
      return calculates(both.left()) || calculates(both.right());
    } else if (test instanceof Criterion.Either either) {
      return calculates(either.left()) || calculates(either.right());
    }
    return test instanceof Criterion.Calculated;
  }
}
