package dbmsim.devices.grace.staging;

import dbmsim.core.model.Trail;
import dbmsim.core.model.Witness;
import dbmsim.core.plan.Meter;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.RecordSink;
import dbmsim.devices.parts.bank.Tuple;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The way from a producer to a hashed relation, through selections and column removals on the fly.
 */
public final class Route {
  /**
   * A record that has passed the filters. It starts at index {@code record} of an array that never
   * changes. If it came from a file, it was row {@code row} there.
   */
  @SuppressWarnings("ArrayRecordComponent") // Parcels are never compared.
  public record Parcel(Route route, byte[] bytes, int record, int row) {
    public int length() {
      return route.width;
    }
  }

  /**
   * A part that sends records along routes.
   *
   * @param deed how it comes by a record, in the words of a {@link Trail}
   * @param out takes those that pass the filters
   * @param meter hears of the work that the filters take
   */
  public record Sender(String name, String deed, Consumer<Parcel> out, Meter meter) {
    /** A part that works out no expressions. */
    public Sender(String name, String deed, Consumer<Parcel> out) {
      this(name, deed, out, field -> {});
    }
  }

  private final Intake intake;
  private final Side side;
  private final int width;
  private final @Nullable KnownTags knownTags;
  private final RecordSink filters;
  private final boolean hasFilters;
  private final Witness.@Nullable Lookout lookout;
  private Sender sender = new Sender("", "", parcel -> {});

  /** The array of the record in hand, if that never changes. */
  private byte @Nullable [] lasting;

  private boolean passed;
  private int row;

  /** A route for records that a processor makes. */
  public Route(Way way, Intake intake, Side side) {
    this(way, intake, side, null);
  }

  /** A route for one scan of a file. */
  public Route(HashedRelation.Input input, Intake intake) {
    this(input.way(), intake, input.side(), intake.relation().knownTags(input));
  }

  private Route(Way way, Intake intake, Side side, @Nullable KnownTags knownTags) {
    this.knownTags = knownTags;
    this.intake = intake;
    this.side = side;
    width = intake.relation().format(side).schema().width();
    Meter ofSender =
        new Meter() {
          @Override
          public void examined(Column field) {
            sender.meter().examined(field);
          }

          @Override
          public void performed(Work work, int bytes) {
            sender.meter().performed(work, bytes);
          }
        };
    filters = way.to(this::pass, ofSender, intake.seesTuplesFirst());
    hasFilters = !way.filters().isEmpty();
    lookout = intake.relation().lookout(side, way.filters());
  }

  /** Filters a record, and gives it back to its sender if it passes. */
  public void send(byte[] bytes, int record, Sender from) {
    lasting = null;
    filter(bytes, record, 0, from);
  }

  /** The same for a tuple's record. */
  public void send(Tuple tuple, Sender from) {
    sendLasting(tuple.array(), tuple.start(), 0, from);
  }

  /** The same for a row in an array that never changes. Unless it is reshaped, it is not copied. */
  void sendLasting(byte[] bytes, int record, int fromRow, Sender from) {
    lasting = bytes;
    filter(bytes, record, fromRow, from);
  }

  private void filter(byte[] bytes, int record, int fromRow, Sender from) {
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

  private void pass(byte[] bytes, int record) {
    passed = true;
    sender
        .out()
        .accept(
            bytes == lasting
                ? new Parcel(this, bytes, record, row)
                : new Parcel(this, Arrays.copyOfRange(bytes, record, record + width), 0, row));
  }

  Intake intake() {
    return intake;
  }

  /** Remembers what the hashing unit made of a row, for later scans of the file. */
  void noteTag(int fileRow, int bucket, long cycles) {
    if (knownTags != null) {
      knownTags.note(fileRow, bucket, cycles);
    }
  }

  /** The time to hash a row that the intake is known to refuse, or -1 for any other. */
  long cyclesToRefuse(int fileRow) {
    if (knownTags == null) {
      return -1;
    }
    int bucket = knownTags.bucket(fileRow);
    return bucket == KnownTags.UNKNOWN || intake.wants(bucket) ? -1 : knownTags.cycles(fileRow);
  }

  /** Whether anything is selected, removed or worked out on the way. */
  boolean hasFilters() {
    return hasFilters;
  }

  Side side() {
    return side;
  }
}
