package dbmsim.core.param;

import java.util.List;

/**
 * Adds architectures, part types, hash coders and generators. dbmsim finds it with {@link
 * java.util.ServiceLoader}, and its own are added in the same way.
 */
public interface Plugin {
  /** Records that are marked with {@link Type}. */
  List<Class<? extends Record>> types();
}
