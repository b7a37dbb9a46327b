package example;

import dbmsim.core.param.Plugin;
import java.util.List;

/** Lists this jar's types. dbmsim finds it by the file in {@code META-INF/services}. */
public final class AssociativePlugin implements Plugin {
  @Override
  public List<Class<? extends Record>> types() {
    return List.of(AssociativeProcessor.class);
  }
}
