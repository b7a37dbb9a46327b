package dbmsim.devices.grace.staging;

import com.google.common.collect.Lists;
import dbmsim.core.model.Trail;
import dbmsim.core.model.Witness;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.RecordSink;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The way from a producer to a hashed relation, through selections and column removals on the fly.
 */
public final class Route {
  /** A record that has passed the filters. If it came from a file, it was row {@code row} there. */
  @SuppressWarnings("ArrayRecordComponent") // Parcels are never compared.
  public record Parcel(Route route, byte[] bytes, int row) {}

  /**
   * A part that sends records along routes.
   *
   * @param deed how it comes by a record, in the words of a {@link Trail}
   * @param out takes those that pass the filters
   */
  public record Sender(String name, String deed, Consumer<Parcel> out) {}

  private final Intake intake;
  private final Side side;
  private final RecordSink filters;
  private final Witness.@Nullable Lookout lookout;
  private Sender sender = new Sender("", "", parcel -> {});
  private boolean passed;
  private int row;

  /** Makes a route whose filters are listed in the order in which they apply. */
  public Route(List<Step.Streaming> steps, Intake intake, Side side) {
    this.intake = intake;
    this.side = side;
    int width = intake.relation().format(side).schema().width();
    RecordSink sink =
        (bytes, record) -> {
          passed = true;
          sender
              .out()
              .accept(new Parcel(this, Arrays.copyOfRange(bytes, record, record + width), row));
        };
    for (Step.Streaming step : Lists.reverse(steps)) {
      sink = step.feeding(sink);
    }
    filters = sink;
    lookout = intake.relation().lookout(side, steps);
  }

  /** Filters a record, and gives it back to its sender if it passes. */
  public void send(byte[] bytes, int record, int fromRow, Sender from) {
    sender = from;
    row = fromRow;
    passed = false;
    filters.accept(bytes, record);
    Trail trail = lookout == null ? null : lookout.find(bytes, record);
    if (trail != null) {
      trail.tell(from.name(), from.deed());
      if (!passed) {
        trail.reject(from.name());
      }
    }
  }

  Intake intake() {
    return intake;
  }

  Side side() {
    return side;
  }
}
