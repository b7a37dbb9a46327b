package dbmsim.core.kernel;

import com.google.common.collect.ImmutableList;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dbmsim.core.param.Governor;
import dbmsim.core.unit.Quantity;
import java.util.ArrayList;
import java.util.List;

/**
 * Why time passes: a state of a part, or a delay that keeps no part in a state, such as a tuple's
 * hops round a ring. The critical path is given in these, with the parameters that govern them.
 */
public class Reason {
  private final String part;
  private final String name;
  private final String description;
  private final List<Governor> governors = new ArrayList<>();

  public Reason(String part, String name, String description) {
    this.part = part;
    this.name = name;
    this.description = description;
  }

  public final String part() {
    return part;
  }

  public final String name() {
    return name;
  }

  /** A phrase that follows the part's name, such as "waits for the bus". */
  public final String description() {
    return description;
  }

  /** Whether the time is useful, and not spent in waiting for another part. */
  public boolean isWork() {
    return true;
  }

  public final ImmutableList<Governor> governors() {
    return ImmutableList.copyOf(governors);
  }

  /** Declares that the parameters which hold these very objects decide how long it takes. */
  @CanIgnoreReturnValue
  public final Reason governedBy(Quantity... values) {
    for (Quantity value : values) {
      governors.add(new Governor.Value(value));
    }
    return this;
  }

  /** The same by dotted keys, which suits counts and switches. */
  @CanIgnoreReturnValue
  public final Reason governedBy(String... keys) {
    for (String key : keys) {
      governors.add(new Governor.Key(key));
    }
    return this;
  }

  /** The same for the type, times and rates of the section whose record this is. */
  @CanIgnoreReturnValue
  public final Reason governedBySection(Object section) {
    governors.add(new Governor.Value(section));
    return this;
  }

  /** The same for one key within that section. */
  @CanIgnoreReturnValue
  public final Reason governedByMember(Object section, String key) {
    governors.add(new Governor.Member(section, key));
    return this;
  }
}
