package dbmsim.configs.inspect.follow;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.graph.Traverser;
import dbmsim.core.BadInputException;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.Witness;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Step;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The witness of one run. */
final class Follower implements Witness {
  private final String key;
  private final Log log = new Log();
  private final List<Meeting> meetings = new ArrayList<>();
  private final IdentityHashMap<Key, Operand> operands = new IdentityHashMap<>();

  Follower(String key) {
    this.key = key;
  }

  /**
   * Finds the tuples with the key, and becomes the witness of a machine that is yet to be built.
   *
   * @throws BadInputException if there are none
   */
  void attend(Simulation simulation, Step plan) {
    log.timeBy(simulation.kernel()::now);
    PlainRun plain = new PlainRun();
    NearKeys near = new NearKeys(key);
    for (Step step : Traverser.forTree(Step::inputs).depthFirstPostOrder(plan)) {
      // A plan may use a step twice.
      if (!step.operands().isEmpty() && !operands.containsKey(step.operands().get(0).key())) {
        Meeting meeting = new Meeting(step, key, log);
        for (Operand operand : meeting.operands()) {
          operands.put(operand.key(), operand);
          operand.survey(plain, near);
        }
        meetings.add(meeting);
      }
    }
    meetings.removeIf(meeting -> meeting.operands().stream().allMatch(Operand::isEmpty));
    if (meetings.isEmpty()) {
      throw new BadInputException("--key: " + near.complaint());
    }
    simulation.watch(this);
  }

  @Override
  public @Nullable Lookout lookout(Key operandKey, List<Step.Streaming> way) {
    Operand operand = operands.get(operandKey);
    return operand == null || operand.isEmpty() ? null : operand.lookout(way);
  }

  @Override
  public ImmutableList<Supply> supplies() {
    return meetings.stream()
        .flatMap(meeting -> meeting.operands().stream())
        .flatMap(operand -> operand.supplies().stream())
        .collect(toImmutableList());
  }

  /** Sums up, once the run is over. */
  Journey journey(Optional<String> stall) {
    if (stall.isEmpty()) {
      meetings.forEach(Fates::conclude);
    }
    return new Journey(
        meetings.stream().map(Meeting::summary).collect(toImmutableList()),
        log.steps(),
        log.isCut(),
        stall);
  }
}
