package dbmsim.configs.papers.claims;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.papers.survey.Candidate;
import dbmsim.core.BadInputException;
import java.util.Map;

/**
 * A wrong machine or method, which must fail a prediction.
 *
 * @param changes settings that override an experiment's own, or a coder's. The key {@code machine}
 *     replaces the machine, and {@code type} the coder.
 */
public record Control(ImmutableMap<String, String> changes) {
  static final Control NONE = new Control(ImmutableMap.of());

  /** Reads {@code key=value key=value}. */
  static Control parse(String text) {
    try {
      return new Control(
          ImmutableMap.copyOf(Splitter.on(' ').withKeyValueSeparator('=').split(text)));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("expected key=value for each change, but found '" + text + "'.");
    }
  }

  Experiment applyTo(Experiment experiment) {
    Experiment changed = experiment;
    for (Map.Entry<String, String> change : changes.entrySet()) {
      changed =
          change.getKey().equals("machine")
              ? new Experiment(change.getValue(), changed.workload(), changed.settings())
              : changed.set(change.getKey(), change.getValue());
    }
    return changed;
  }

  Candidate applyTo(Candidate coder) {
    Candidate changed = coder;
    for (Map.Entry<String, String> change : changes.entrySet()) {
      changed =
          change.getKey().equals("type")
              ? Candidate.of(change.getValue())
              : changed.with(change.getKey(), change.getValue());
    }
    return changed;
  }

  String text() {
    return Joiner.on(' ').withKeyValueSeparator('=').join(changes);
  }
}
