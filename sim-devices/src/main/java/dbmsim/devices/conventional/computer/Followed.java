package dbmsim.devices.conventional.computer;

import dbmsim.core.model.Trail;
import dbmsim.core.relation.RecordSink;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A record that the run's witness follows. A step of software runs before its time is spent, so
 * what it tells waits its turn among the {@link Processor}'s actions.
 */
public record Followed(Processor processor, Trail trail) {
  /** Picks out the followed records of one operand. */
  public interface Finder {
    @Nullable Followed find(byte[] bytes, int record);
  }

  public void tell(String deed) {
    processor.inTurn(() -> trail.tell(processor.name(), deed));
  }

  public void drop(String reason) {
    processor.inTurn(() -> trail.drop(processor.name(), reason));
  }

  public void reject() {
    processor.inTurn(() -> trail.reject(processor.name()));
  }

  public void exclude() {
    processor.inTurn(() -> trail.exclude(processor.name()));
  }

  public void merge(Followed target) {
    processor.inTurn(() -> trail.merge(processor.name(), target.trail));
  }

  public void give(byte[] bytes, int record, int width) {
    byte[] result = Arrays.copyOfRange(bytes, record, record + width);
    processor.inTurn(() -> trail.give(processor.name(), result, 0));
  }

  /** A sink for the results of this record's group. */
  public RecordSink giving(RecordSink out) {
    return (bytes, record) -> {
      give(bytes, record, bytes.length - record);
      out.accept(bytes, record);
    };
  }
}
