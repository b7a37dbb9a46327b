package dbmsim.devices.himod;

import dbmsim.core.param.Plugin;
import java.util.List;

/** The architectures of HIMOD's family, and the types of their parts. */
public final class HimodTypes implements Plugin {
  @Override
  public List<Class<? extends Record>> types() {
    return List.of(HimodDesign.class, StorageDesign.class);
  }
}
