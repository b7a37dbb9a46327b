package dbmsim.devices.conventional.computer;

import com.google.common.collect.ImmutableMap;
import dbmsim.core.param.Preset;

/** Processors whose costs are known. */
public enum CostPreset implements Preset {
  VAX_750(ImmutableMap.of()),

  /**
   * HIMOD's executed host, from the cycles of its firmware's hash join and expressions. {@code
   * MeasuredCostsTest} is the measurement, and fails when these figures have drifted from it.
   */
  MC68030(
      ImmutableMap.of(
          "hash",
          "57 cycles",
          "compare",
          "38 cycles",
          "move",
          "84 cycles",
          "move_per_byte",
          "1.8 cycles",
          "enter",
          "163 cycles",
          "accumulate",
          "282 cycles",
          "add",
          "1080 cycles",
          "multiply",
          "1160 cycles",
          "divide",
          "4650 cycles",
          "scan_per_byte",
          "18 cycles"));

  private final ImmutableMap<String, String> settings;

  CostPreset(ImmutableMap<String, String> settings) {
    this.settings = settings;
  }

  @Override
  public ImmutableMap<String, String> settings() {
    return settings;
  }
}
