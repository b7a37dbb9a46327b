package dbmsim.configs.inspect.follow;

import com.google.common.collect.Lists;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.RecordSink;
import java.util.List;

/**
 * Shows a record as its operator would get it if no selection dropped it. Only there does the
 * record have a key, and so only that tells whether it is followed.
 */
final class Preview {
  private final RecordSink first;
  private byte[] bytes = new byte[0];
  private int record;
  private boolean unselected;

  Preview(List<Step.Streaming> way) {
    RecordSink sink =
        (last, at) -> {
          bytes = last;
          record = at;
        };
    for (Step.Streaming step : Lists.reverse(way)) {
      sink = step instanceof Step.Filter filter ? noting(filter, sink) : step.feeding(sink);
    }
    first = sink;
  }

  private RecordSink noting(Step.Filter filter, RecordSink next) {
    return (tested, at) -> {
      unselected = unselected || !filter.test().passes(tested, at);
      next.accept(tested, at);
    };
  }

  Preview load(byte[] from, int at) {
    unselected = false;
    first.accept(from, at);
    return this;
  }

  byte[] bytes() {
    return bytes;
  }

  int record() {
    return record;
  }

  boolean isUnselected() {
    return unselected;
  }
}
