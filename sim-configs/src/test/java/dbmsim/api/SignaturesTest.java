package dbmsim.api;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.reflect.ClassPath;
import dbmsim.core.BadInputException;
import dbmsim.core.StalledException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Users compile against these signatures. A release may add a line, but not change or drop one. */
final class SignaturesTest {
  private static final String SUPPORTED =
      """
      final class Dbmsim extends Object
      static Dbmsim Dbmsim.machine(String)
      Dbmsim Dbmsim.workload(String)
      Dbmsim Dbmsim.join(Path,Path,String)
      Dbmsim Dbmsim.set(String,Object)
      Dbmsim Dbmsim.trace(String,String...)
      Dbmsim Dbmsim.maxCycles(long)
      Dbmsim Dbmsim.exactCsv()
      Result Dbmsim.run()
      Result Dbmsim.run(Path)
      final class Result extends Object
      long Result.cycles()
      boolean Result.verified()
      List<String> Result.columns()
      List<List<String>> Result.rows()
      Statistics Result.statistics()
      List<String> Result.warnings()
      final class Statistics extends Object
      static Statistics Statistics.read(Path)
      String Statistics.machine()
      String Statistics.workload()
      BigDecimal Statistics.clockHz()
      long Statistics.cycles()
      double Statistics.seconds()
      long Statistics.rows()
      boolean Statistics.verified()
      Map<String, Long> Statistics.phases()
      Map<String, Long> Statistics.values()
      long Statistics.value(String)
      String Statistics.unit(String)
      String Statistics.description(String)
      Map<String, Map<String, Long>> Statistics.time()
      long Statistics.cyclesIn(String,String)
      long Statistics.busyCycles(String)
      long Statistics.waitingCycles(String)
      Optional<String> Statistics.bottleneck()
      boolean Statistics.equals(Object)
      int Statistics.hashCode()
      String Statistics.toString()
      class dbmsim.core.BadInputException extends RuntimeException
      dbmsim.core.BadInputException(String)
      dbmsim.core.BadInputException(String,Throwable)
      final class dbmsim.core.StalledException extends RuntimeException
      dbmsim.core.StalledException(String)
      """;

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
    assertThat(actual).containsExactlyElementsIn(SUPPORTED.lines().toList());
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
