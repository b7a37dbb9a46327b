package dbmsim.devices.parts.disk;

import com.google.common.collect.ImmutableMap;
import dbmsim.core.param.Preset;

/** Disks of the papers' time. {@link DiskGeometry#preset} says where the figures come from. */
public enum DiskPreset implements Preset {
  IBM_3380(ImmutableMap.of()),
  FUJITSU_EAGLE(
      ImmutableMap.of(
          "rotation", "3961 rpm",
          "cylinders", "842",
          "heads", "20",
          "track", "24576 B", // 48 sectors of 512 bytes.
          "rate", "1.859 MB/s",
          "least_seek", "5 ms",
          "mean_seek", "18 ms",
          "most_seek", "35 ms"));

  private final ImmutableMap<String, String> settings;

  DiskPreset(ImmutableMap<String, String> settings) {
    this.settings = settings;
  }

  @Override
  public ImmutableMap<String, String> settings() {
    return settings;
  }
}
