package dbmsim.core.param;

import com.google.common.collect.ImmutableMap;

/**
 * A name for the values of several parameters, such as a make of disk.
 *
 * <p>A parameter record offers presets by having a parameter whose type is an enum that implements
 * this. The chosen constant then supplies the record's other keys, except those that are set.
 */
public interface Preset {
  /**
   * The values as a user would write them, by key within the record. A key that is left out keeps
   * its declared default, so the default preset has none.
   */
  ImmutableMap<String, String> settings();
}
