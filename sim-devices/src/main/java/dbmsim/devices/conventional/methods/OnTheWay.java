package dbmsim.devices.conventional.methods;

import com.google.common.collect.Lists;
import dbmsim.core.machine.Tallies;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.RecordSink;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Followed;
import java.util.List;

/** The steps that take one record at a time, which the processor does as records go by. */
public final class OnTheWay {
  private OnTheWay() {}

  /** A sink for one pass over some records. It does the steps, and passes on what remains. */
  private static RecordSink through(
      List<Step.Streaming> steps, Computer computer, RecordSink last) {
    RecordSink sink = last;
    for (Step.Streaming step : Lists.reverse(steps)) {
      RecordSink next = counting(step, computer, sink);
      int width = step.schema().width();
      RecordSink moving =
          (bytes, record) -> {
            computer.processor().moved(width);
            next.accept(bytes, record);
          };
      sink = step.feeding(step instanceof Step.Filter ? next : moving, computer.processor());
    }
    return sink;
  }

  /**
   * The same for an operand's records, which tells the trails of any that are followed.
   *
   * @param deed how the processor comes by a record
   */
  public static RecordSink through(
      List<Step.Streaming> steps, Key key, String deed, Computer computer, RecordSink last) {
    Followed.Finder finder = computer.processor().finder(key, steps);
    if (finder == null) {
      return through(steps, computer, last);
    }
    boolean[] passed = {false};
    RecordSink first =
        through(
            steps,
            computer,
            (bytes, record) -> {
              passed[0] = true;
              last.accept(bytes, record);
            });
    return (bytes, record) -> {
      Followed followed = finder.find(bytes, record);
      if (followed != null) {
        followed.tell(deed);
      }
      passed[0] = false;
      first.accept(bytes, record);
      if (followed != null && !passed[0]) {
        followed.reject();
      }
    };
  }

  /** A sink that counts the records which a step gives in one pass. */
  public static RecordSink counting(Step step, Computer computer, RecordSink next) {
    Tallies.Entry entry = computer.steps().of(step);
    return new RecordSink() {
      private long records;

      @Override
      public void accept(byte[] bytes, int record) {
        entry.reached(++records);
        next.accept(bytes, record);
      }
    };
  }
}
