package dbmsim.configs.inspect.follow;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.inspect.replay.Playback;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.run.Execution;
import dbmsim.core.BadInputException;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The way of the tuples that have one key. All its texts are printable.
 *
 * @param operators the joins and folds in which the key occurs, in the order of their running
 * @param steps in the order of their cycles
 * @param cut whether tuples or steps were left out, because there are too many
 * @param stall why the run stopped, if it did not finish
 */
public record Journey(
    ImmutableList<Operator> operators,
    ImmutableList<Step> steps,
    boolean cut,
    Optional<String> stall) {

  /** The most tuples of one operand whose steps are listed. */
  public static final int MOST_TUPLES = 10;

  /** The most steps of one tuple that are listed, beside its merges and its end. */
  public static final int MOST_STEPS = 60;

  /**
   * What one operator had of the key, and made of it. The counts include what is not listed.
   *
   * @param title such as "join on name = surname"
   * @param sources the tuples with the key, including any that a selection drops on the way in
   * @param results those that the machine was seen to build
   */
  public record Operator(
      String title, long sources, long targets, long results, ImmutableList<Tuple> tuples) {}

  /** A listed tuple, with a name such as S1 for a source or T1 for a target. */
  public record Tuple(String name, String description) {}

  /**
   * What a part did with a tuple.
   *
   * @param cycle the first in which it did so. The text counts any repetitions.
   */
  public record Step(long cycle, String part, String tuple, String text) {}

  /**
   * Replays a run to its end.
   *
   * @param key the values of the key's fields, with commas between them
   * @param observer is called now and then, and may throw to stop the replay
   * @throws BadInputException if no tuple has the key, or the run no longer replays
   */
  public static Journey of(Replay replay, String key, Consumer<Execution> observer) {
    Follower follower = new Follower(key);
    Playback playback = replay.start(follower::attend);
    playback.finish(observer);
    return follower.journey(playback.stall());
  }
}
