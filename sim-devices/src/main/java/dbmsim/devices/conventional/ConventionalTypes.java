package dbmsim.devices.conventional;

import dbmsim.core.param.Plugin;
import java.util.List;

/** The conventional machine. */
public final class ConventionalTypes implements Plugin {
  @Override
  public List<Class<? extends Record>> types() {
    return List.of(ConventionalDesign.class);
  }
}
