package dbmsim.devices.parts.dbcp.filter;

import dbmsim.core.plan.Side;
import dbmsim.core.relation.Column;

/**
 * Where each side's key lies in a tuple, as the host describes it with the commands KEY and FIELD.
 */
public interface KeyFormats {
  /** Forgets a side's key format. */
  void beginFormat(Side side, boolean matchNulls);

  /** Adds a field, whose offset counts from the start of the tuple, to a side's key format. */
  void addField(Side side, Column column);
}
