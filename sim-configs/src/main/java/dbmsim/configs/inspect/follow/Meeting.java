package dbmsim.configs.inspect.follow;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.query.JoinKind;
import dbmsim.core.relation.Column;
import dbmsim.core.trace.ValueText;
import java.util.Optional;
import java.util.stream.IntStream;

/** The followed tuples of one join or fold. */
final class Meeting {
  private final Step step;
  private final ImmutableList<Operand> operands;
  private long results;

  Meeting(Step step, String key, Log log) {
    this.step = step;
    String wanted = KeyTexts.normal(key, step.operands());
    operands =
        IntStream.range(0, step.operands().size())
            .mapToObj(n -> new Operand(this, n == 0 ? Side.SOURCE : Side.TARGET, wanted, log))
            .collect(toImmutableList());
  }

  Step step() {
    return step;
  }

  /** The source, and then the target if there is one. */
  ImmutableList<Operand> operands() {
    return operands;
  }

  long results() {
    return results;
  }

  void countResult() {
    results++;
  }

  /** The source with which a result begins, if the operator gives its sources as they are. */
  Optional<Diary> sourceGivenAs(byte[] result, int record) {
    boolean rebuilds =
        step instanceof Step.Fold fold
            && (fold.rule() instanceof Rule.One || fold.rule() instanceof Rule.Aggregate);
    return rebuilds ? Optional.empty() : operands.get(0).diaryOf(result, record);
  }

  /** An antijoin may flag each of its sources, and leave the dropping to a selection. */
  boolean isRuledOut(byte[] result, int record) {
    return step instanceof Step.Fold fold
        && fold.operator().equals(JoinKind.ANTI.operator())
        && fold.schema().column(fold.schema().size() - 1).integer(result, record) != 0;
  }

  Journey.Operator summary() {
    String columns =
        operands.stream()
            .map(side -> side.key().fields().stream().map(Column::name).collect(joining(", ")))
            .distinct()
            .collect(joining(" = "));
    return new Journey.Operator(
        step.operator() + " on " + ValueText.printable(columns),
        operands.get(0).tuples(),
        operands.size() == 1 ? 0 : operands.get(1).tuples(),
        results,
        operands.stream()
            .flatMap(operand -> operand.diaries().stream())
            .filter(Diary::isListed)
            .map(Diary::summary)
            .collect(toImmutableList()));
  }
}
