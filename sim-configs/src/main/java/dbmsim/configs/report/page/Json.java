package dbmsim.configs.report.page;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.google.common.base.Ascii;
import com.google.common.base.CaseFormat;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as JSON, with their components' names in snake case. Jackson's own data binding
 * would add a fifth to the time of a short run.
 */
public final class Json {
  private record Field(String name, Method accessor) {}

  /** Looking a record's components up takes far longer than writing them. */
  private static final ClassValue<ImmutableList<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected ImmutableList<Field> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents())
              .map(Json::fieldOf)
              .collect(toImmutableList());
        }
      };

  private Json() {}

  /** On one line. */
  public static String compact(Object value) {
    return write(value, false);
  }

  /** Indented, with a final line end. */
  public static String pretty(Object value) {
    return write(value, true) + "\n";
  }

  /** The names under which a record's components are written. */
  public static ImmutableList<String> namesOf(Class<? extends Record> type) {
    return FIELDS.get(type).stream().map(Field::name).collect(toImmutableList());
  }

  private static Field fieldOf(RecordComponent component) {
    Method accessor = component.getAccessor();
    accessor.setAccessible(true);
    return new Field(
        CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_UNDERSCORE, component.getName()), accessor);
  }

  private static String write(Object value, boolean pretty) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
      if (pretty) {
        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        out.setPrettyPrinter(
            new DefaultPrettyPrinter().withObjectIndenter(lines).withArrayIndenter(lines));
      }
      write(value, out);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonGenerator out)
      throws IOException, ReflectiveOperationException {
    if (value instanceof Optional<?> optional) {
      write(optional.orElse(null), out);
    } else if (value instanceof Iterable<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof Record record) {
      out.writeStartObject();
      for (Field field : FIELDS.get(record.getClass())) {
        out.writeFieldName(field.name());
        write(field.accessor().invoke(record), out);
      }
      out.writeEndObject();
    } else if (value instanceof Enum<?> constant) {
      out.writeString(Ascii.toLowerCase(constant.name()));
    } else {
      // Strings, numbers, booleans and null.
      out.writeObject(value);
    }
  }
}
