package dbmsim.configs.inspect.follow;

import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.query.JoinKind;
import java.util.Optional;

/**
 * Ends the way of the tuples that were neither dropped in so many words nor made into a result.
 * Most hardware does nothing to drop a tuple: it just never uses it again. So the place and the
 * cycle are those of the tuple's last step. The reason comes from the operator, and from what it
 * was seen to make of the key's other tuples.
 */
final class Fates {
  private static final String NO_PARTNER = "it has no partner";

  private Fates() {}

  static void conclude(Meeting meeting) {
    for (Operand operand : meeting.operands()) {
      for (Diary diary : operand.diaries()) {
        if (diary.wasSeen() && !diary.dropped) {
          fate(operand, diary).ifPresent(diary::conclude);
        }
      }
    }
  }

  private static Optional<String> fate(Operand operand, Diary diary) {
    if (diary.results == 0 && diary.unselected) {
      return dropped("it fails the selection");
    } else if (diary.results == 0 && operand.hasNullKey()) {
      return dropped("a NULL in its key matches nothing");
    } else if (operand.meeting().step() instanceof Step.Fold fold) {
      return inFold(fold.rule(), operand, diary);
    } else if (diary.results > 0) {
      return Optional.empty();
    }
    JoinKind kind = ((Step.Join) operand.meeting().step()).kind();
    if (operand.side() == Side.SOURCE && !kind.givesPairs()) {
      return dropped(kind == JoinKind.ANTI ? "a target matches it" : "no target matches it");
    }
    // A semijoin or an antijoin gives no target, whether that has matched or not.
    return kind.givesPairs() ? dropped(NO_PARTNER) : Optional.of("is done with it");
  }

  private static Optional<String> inFold(Rule rule, Operand operand, Diary diary) {
    Meeting meeting = operand.meeting();
    boolean hasSource =
        meeting.operands().get(0).diaries().stream().anyMatch(source -> !source.unselected);
    if (operand.side() == Side.TARGET && rule.needsSource()) {
      return hasSource
          ? Optional.of("is done with it: it has shown that the target has the key")
          : dropped(NO_PARTNER);
    } else if (meeting.results() == 0) {
      return dropped(whyNoResult(rule));
    } else if (rule instanceof Rule.Aggregate) {
      return diary.results > 0
          ? Optional.empty()
          : Optional.of("is done with it: it is part of its group's result");
    }
    long spare = diary.copies - diary.results;
    if (spare <= 0) {
      return Optional.empty();
    } else if (rule instanceof Rule.Copies copies) {
      String why = copies.cancelled() ? "no partner is left" : "each target cancels one";
      return Optional.of("drops " + spare + " of the " + diary.copies + ": " + why);
    }
    return diary.results == 0
        ? dropped("it is a duplicate")
        : Optional.of(
            "drops the other " + (spare == 1 ? "as a duplicate" : spare + " as duplicates"));
  }

  private static String whyNoResult(Rule rule) {
    if (rule instanceof Rule.Repeated) {
      return "no other tuple has its key";
    }
    boolean subtracts = rule instanceof Rule.One one && one.presence() == Rule.Presence.SOURCE_ONLY;
    if (rule instanceof Rule.Copies || subtracts) {
      return rule.needsTarget() ? NO_PARTNER : "the target has its key";
    }
    return rule.needsTarget() ? NO_PARTNER : "its group gives no result";
  }

  private static Optional<String> dropped(String reason) {
    return Optional.of("drops it: " + reason);
  }
}
