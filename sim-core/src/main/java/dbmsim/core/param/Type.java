package dbmsim.core.param;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a parameter record as one of the choices for an interface that it implements: an
 * architecture, a generator, or the {@code type} of a {@link Section}. Its components are the
 * parameters that the choice brings. A {@link Plugin} lists it.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Type {
  /** What a user writes to choose it, in lower case with hyphens. */
  String name();

  /** What it is, in a sentence. */
  String doc();
}
