package dbmsim.devices.grace.staging;

import com.google.common.collect.Lists;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.RecordSink;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The way from a producer to a hashed relation, through selections and column removals on the fly.
 */
public final class Route {
  /** A record that has passed the filters. If it came from a file, it was row {@code row} there. */
  @SuppressWarnings("ArrayRecordComponent") // Parcels are never compared.
  public record Parcel(Route route, byte[] bytes, int row) {}

  private final Intake intake;
  private final Side side;
  private final RecordSink filters;
  private Consumer<Parcel> out = parcel -> {};
  private int row;

  /** Makes a route whose filters are listed in the order in which they apply. */
  public Route(List<Step.Streaming> steps, Intake intake, Side side) {
    this.intake = intake;
    this.side = side;
    int width = intake.relation().format(side).schema().width();
    RecordSink sink =
        (bytes, record) ->
            out.accept(new Parcel(this, Arrays.copyOfRange(bytes, record, record + width), row));
    for (Step.Streaming step : Lists.reverse(steps)) {
      sink = step.feeding(sink);
    }
    filters = sink;
  }

  /** Filters a record, and gives it to {@code to} if it passes. */
  public void send(byte[] bytes, int record, int fromRow, Consumer<Parcel> to) {
    out = to;
    row = fromRow;
    filters.accept(bytes, record);
  }

  Intake intake() {
    return intake;
  }

  Side side() {
    return side;
  }
}
