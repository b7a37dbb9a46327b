package dbmsim.core.param;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The one declaration of a parameter, on a component of a parameter record.
 *
 * <p>The component's type says what is accepted: {@code boolean}, {@code int}, {@code long}, {@code
 * double}, {@code String}, an enum (written in lower case with hyphens), a quantity, {@code
 * OptionalInt} (a number or {@code auto}), {@code Optional<TextFile>} or {@code
 * Optional<BinaryFile>} (a path or {@code none}), or an {@code ImmutableList} of integers or of
 * parameter records.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.METHOD})
public @interface Param {
  /** The default, as a user would write it. Empty when the parameter must be given. */
  String value() default "";

  /** What the parameter means, in a sentence or two. */
  String doc();

  /** Where the default comes from: a paper, a data sheet, or "Assumed: " and the reason. */
  String basis() default "";

  /** What a plain number counts. Quantities carry their own unit. */
  String unit() default "";

  String min() default "";

  String max() default "";

  /** The key, where it is not the component's name in snake case. */
  String key() default "";

  /**
   * The conditions that must all hold for the parameter to matter. Setting it otherwise gets a
   * warning. Each reads {@code KEY is A|B} or {@code KEY is not A|B}, or several of those joined by
   * {@code or}. A key is looked for in this record, and then in each that encloses it.
   */
  String[] when() default {};
}
