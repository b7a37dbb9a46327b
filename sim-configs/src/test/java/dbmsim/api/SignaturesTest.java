package dbmsim.api;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.reflect.ClassPath;
import dbmsim.configs.testing.Golden;
import dbmsim.core.BadInputException;
import dbmsim.core.StalledException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Users compile against these signatures. A release may add a line, but not change or drop one. */
final class SignaturesTest {
  private static final Path RELEASED =
      Golden.root().resolve("sim-cli/src/test/saved/1.0.0/api.txt");

  @Test
  void theSupportedSignaturesAreAsReleased() throws IOException {
    Stream<Class<?>> api =
        ClassPath.from(Dbmsim.class.getClassLoader()).getAllClasses().stream()
            .filter(type -> type.getPackageName().equals("dbmsim.api"))
            .map(ClassPath.ClassInfo::load);
    List<String> actual =
        Stream.concat(api, Stream.of(BadInputException.class, StalledException.class))
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(SignaturesTest::signatures)
            .filter(line -> line.startsWith("public ") || line.startsWith("protected "))
            .map(line -> line.replaceAll("^public |java\\.([a-z]+\\.)+|dbmsim\\.api\\.", ""))
            .toList();
    assertThat(actual).containsAtLeastElementsIn(Files.readAllLines(RELEASED));
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString() + " extends " + type.getSuperclass().getName()),
            Stream.of(type.getDeclaredConstructors()).map(Constructor::toGenericString),
            Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
            Stream.of(type.getDeclaredMethods()).map(Method::toGenericString))
        .flatMap(lines -> lines);
  }
}
