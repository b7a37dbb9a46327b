package dbmsim.api;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import com.google.common.reflect.ClassPath;
import dbmsim.configs.input.generate.Generation;
import dbmsim.configs.input.generate.Generator;
import dbmsim.configs.testing.Golden;
import dbmsim.core.BadInputException;
import dbmsim.core.StalledException;
import dbmsim.core.kernel.Pacer;
import dbmsim.core.kernel.Reason;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Hardware;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Resource;
import dbmsim.core.model.Scope;
import dbmsim.core.param.BinaryFile;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Plugin;
import dbmsim.core.param.Section;
import dbmsim.core.param.TextFile;
import dbmsim.core.param.Type;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.devices.grace.processing.BucketProcessor;
import dbmsim.devices.grace.processing.Grouper;
import dbmsim.devices.parts.bank.BankMemory;
import dbmsim.devices.parts.bank.Medium;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.hash.HashCoder;
import dbmsim.devices.parts.hash.HashMethod;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Users compile against these signatures. A release may add a line, but not change or drop one. */
final class SignaturesTest {
  private static final Path SAVED = Golden.root().resolve("sim-cli/src/test/saved");

  /** What a plug-in implements, and what it needs in order to do so. Nested types are included. */
  private static final ImmutableList<Class<?>> FOR_PLUGINS =
      ImmutableList.of(
          Plugin.class,
          Type.class,
          Param.class,
          Section.class,
          ParameterException.class,
          TextFile.class,
          BinaryFile.class,
          BucketProcessor.class,
          Grouper.class,
          BankMemory.class,
          Medium.class,
          Tuple.class,
          HashMethod.class,
          HashCoder.class,
          Generator.class,
          Generation.class,
          Design.class,
          Hardware.class,
          Machine.class,
          Cost.class,
          Diagram.class,
          Scope.class,
          Component.class,
          Resource.class,
          Reason.class,
          Counter.class,
          Signal.class,
          Notation.class,
          Pacer.class,
          Delay.class,
          Frequency.class,
          Rate.class,
          Size.class,
          Relation.class,
          Schema.class,
          Column.class,
          ColumnType.class);

  @Test
  void theApiIsAsReleased() throws IOException {
    Stream<Class<?>> api =
        ClassPath.from(Dbmsim.class.getClassLoader()).getAllClasses().stream()
            .filter(type -> type.getPackageName().equals("dbmsim.api"))
            .map(ClassPath.ClassInfo::load);
    List<String> released = new ArrayList<>(Files.readAllLines(SAVED.resolve("1.0.0/api.txt")));
    released.addAll(Files.readAllLines(SAVED.resolve("1.1.0/api.txt")));

    assertThat(
            listing(Stream.concat(api, Stream.of(BadInputException.class, StalledException.class))))
        .containsExactlyElementsIn(released);
  }

  /** A plug-in implements these types, so an added abstract method would break it too. */
  @Test
  void whatPluginsUseIsAsReleased() throws IOException {
    List<String> released = Files.readAllLines(SAVED.resolve("1.1.0/plugins.txt"));
    List<String> actual =
        listing(FOR_PLUGINS.stream().flatMap(type -> Stream.of(type.getNestMembers())));

    assertThat(actual).containsAtLeastElementsIn(released);
    assertThat(released)
        .containsAtLeastElementsIn(
            actual.stream().filter(line -> line.matches("(protected )?abstract .*\\).*")).toList());
  }

  private static List<String> listing(Stream<Class<?>> types) {
    return types
        .filter(type -> Modifier.isPublic(type.getModifiers()))
        .flatMap(SignaturesTest::signatures)
        .filter(line -> line.startsWith("public ") || line.startsWith("protected "))
        .map(line -> line.replaceAll("^public |java\\.([a-z]+\\.)+|dbmsim\\.api\\.", ""))
        .toList();
  }

  private static Stream<String> signatures(Class<?> type) {
    String parent = type.isInterface() ? "" : " extends " + type.getSuperclass().getName();
    Stream<String> members =
        Streams.concat(
            Stream.of(type.getDeclaredConstructors()).map(Constructor::toGenericString),
            Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
            Stream.of(type.getDeclaredMethods()).map(Method::toGenericString));
    return Stream.concat(Stream.of(type.toGenericString() + parent), members.sorted());
  }
}
