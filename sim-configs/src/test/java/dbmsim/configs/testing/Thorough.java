package dbmsim.configs.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/**
 * Marks a long sweep, or a slow test with an outside tool. {@code mvn verify} leaves it out, and
 * {@code .ci/run} runs it afterwards, with {@code -Pthorough}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@Tag("thorough")
public @interface Thorough {}
