package dbmsim.core.param;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a record component that is itself a parameter record: one level of a dotted key. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.METHOD})
public @interface Section {
  /** What the section configures. */
  String value();

  /**
   * For a section that is declared as an interface: the name of the {@link Type} that it has unless
   * its key {@code type} chooses another.
   */
  String type() default "";

  /**
   * The key, where it is not the component's name in snake case. Two sections of one record may
   * have the same key. Each then reads its own parameters from what is written there.
   */
  String key() default "";

  /** The conditions for any of its parameters to matter, written as for {@link Param#when}. */
  String[] when() default {};

  /** For a record that several machines share: the members that this one uses in its own way. */
  Member[] members() default {};

  /** Conditions that replace those which a member of the section declares for itself. */
  @Target({})
  @interface Member {
    String key();

    /** Keys are looked for from the record that holds the section. With none, it always matters. */
    String[] when();
  }
}
