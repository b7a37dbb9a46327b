package dbmsim.configs.input.generate;

import dbmsim.core.param.Plugin;
import java.util.List;

/** The bundled generators. */
public final class GeneratorTypes implements Plugin {
  @Override
  public List<Class<? extends Record>> types() {
    return List.of(Names.class, Wisconsin.class, Uniform.class, Zipf.class, Tpch.class);
  }
}
