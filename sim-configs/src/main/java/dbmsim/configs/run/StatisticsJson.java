package dbmsim.configs.run;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.primitives.Ints;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.configs.report.Operator;
import dbmsim.configs.report.page.Json;
import dbmsim.core.BadInputException;
import dbmsim.core.model.State;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes and reads {@code stats.json}. Reading skips unknown keys, since releases add some. */
final class StatisticsJson {
  private static final int FORMAT = 1;
  private static final JsonFactory JSON = new JsonFactory();
  private static final DefaultIndenter LINES = new DefaultIndenter("  ", "\n");

  private StatisticsJson() {}

  static String write(RunStatistics statistics) throws IOException {
    return write(statistics, out -> writeResult(out, statistics.result()));
  }

  /** A bare program has an exit status where a query has a result. */
  static String writeBare(RunStatistics statistics, int status) throws IOException {
    return write(statistics, out -> out.writeNumberField("exit_status", status));
  }

  private static void writeResult(JsonGenerator out, RunStatistics.Result result)
      throws IOException {
    out.writeObjectFieldStart("result");
    out.writeNumberField("rows", result.rows());
    out.writeBooleanField("verified", result.verified());
    if (!result.verified()) {
      out.writeNumberField("missing", result.missing());
      out.writeNumberField("extra", result.extra());
    }
    out.writeEndObject();
  }

  private static String write(RunStatistics statistics, Fields outcome) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
              .withObjectIndenter(LINES)
              .withArrayIndenter(LINES));
      out.writeStartObject();
      out.writeNumberField("format", FORMAT);
      out.writeStringField("machine", statistics.machine());
      out.writeStringField("workload", statistics.workload());
      out.writeStringField("model", statistics.model());
      out.writeFieldName("clock_hz");
      out.writeNumber(statistics.clockHz().toPlainString());
      out.writeNumberField("cycles", statistics.cycles());
      if (statistics.storedBytes() > 0) {
        out.writeNumberField("stored_bytes", statistics.storedBytes());
      }
      outcome.write(out);
      writeMap(out, "phases", statistics.phases(), out::writeNumberField);
      writeOperators(out, statistics.operators());
      writeMap(out, "stats", statistics.stats(), (name, stat) -> writeStat(out, name, stat));
      FieldWriter<ImmutableMap<String, Long>> cycles =
          (part, shares) -> writeMap(out, part, shares, out::writeNumberField);
      writeMap(out, "time", statistics.time(), cycles);
      FieldWriter<State.Kind> kind =
          (state, value) -> out.writeStringField(state, Ascii.toLowerCase(value.name()));
      writeMap(
          out,
          "state_kinds",
          statistics.stateKinds(),
          (part, states) -> writeMap(out, part, states, kind));
      if (!statistics.functions().isEmpty()) {
        writeMap(out, "functions", statistics.functions(), cycles);
      }
      out.writeObjectFieldStart("checkpoints");
      for (Map.Entry<Long, String> checkpoint : statistics.checkpoints().entrySet()) {
        out.writeStringField(checkpoint.getKey().toString(), checkpoint.getValue());
      }
      out.writeEndObject();
      out.writeEndObject();
    }
    return text + "\n";
  }

  static RunStatistics read(Path file) {
    try (JsonParser in = JSON.createParser(TextFiles.openBytes(file))) {
      in.nextToken();
      return statistics(Value.parse(in));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new BadInputException(file + line + ": " + e.getOriginalMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private static RunStatistics statistics(Value root) {
    long format = root.get("format").whole();
    checkArgument(format <= FORMAT, "saved by a newer dbmsim, in format %s.", format);
    Value result = root.get("result");
    boolean verified = Boolean.parseBoolean(result.get("verified").text());
    return new RunStatistics(
        root.get("machine").text(),
        root.get("workload").text(),
        root.fields().containsKey("model") ? root.get("model").text() : "",
        new BigDecimal(root.get("clock_hz").text()),
        root.get("cycles").whole(),
        root.fields().containsKey("stored_bytes") ? root.get("stored_bytes").whole() : 0,
        new RunStatistics.Result(
            result.get("rows").whole(),
            verified ? 0 : result.get("missing").whole(),
            verified ? 0 : result.get("extra").whole()),
        root.get("phases").map(Value::whole),
        operators(root),
        root.get("stats").map(StatisticsJson::stat),
        root.get("time").map(part -> part.map(Value::whole)),
        root.get("state_kinds")
            .map(part -> part.map(kind -> State.Kind.valueOf(Ascii.toUpperCase(kind.text())))),
        root.fields().containsKey("functions")
            ? root.get("functions").map(processor -> processor.map(Value::whole))
            : ImmutableMap.of(),
        checkpoints(root));
  }

  private static ImmutableSortedMap<Long, String> checkpoints(Value root) {
    Value saved = root.fields().get("checkpoints");
    ImmutableSortedMap.Builder<Long, String> digests = ImmutableSortedMap.naturalOrder();
    if (saved != null) {
      saved.fields().forEach((cycle, digest) -> digests.put(Value.wholeOf(cycle), digest.text()));
    }
    return digests.buildOrThrow();
  }

  private static ImmutableList<Operator> operators(Value root) {
    Value saved = root.fields().get("operators");
    return saved == null
        ? ImmutableList.of()
        : saved.map(StatisticsJson::operator).values().asList();
  }

  private static Operator operator(Value line) {
    return new Operator(
        line.get("name").text(),
        Ints.checkedCast(line.get("depth").whole()),
        line.get("rows").whole(),
        line.get("from").whole(),
        line.get("to").whole());
  }

  private static void writeOperators(JsonGenerator out, List<Operator> operators)
      throws IOException {
    if (operators.isEmpty()) {
      return;
    }
    out.writeArrayFieldStart("operators");
    for (Operator operator : operators) {
      out.writeRawValue(Json.compact(operator));
    }
    out.writeEndArray();
  }

  private static RunStatistics.Stat stat(Value stat) {
    return new RunStatistics.Stat(
        stat.get("value").whole(), stat.get("unit").text(), stat.get("description").text());
  }

  private static void writeStat(JsonGenerator out, String name, RunStatistics.Stat stat)
      throws IOException {
    out.writeObjectFieldStart(name);
    out.writeNumberField("value", stat.value());
    out.writeStringField("unit", stat.unit());
    out.writeStringField("description", stat.description());
    out.writeEndObject();
  }

  private static <T> void writeMap(
      JsonGenerator out, String name, Map<String, T> map, FieldWriter<T> field) throws IOException {
    out.writeObjectFieldStart(name);
    for (Map.Entry<String, T> entry : map.entrySet()) {
      field.write(entry.getKey(), entry.getValue());
    }
    out.writeEndObject();
  }

  private interface Fields {
    void write(JsonGenerator out) throws IOException;
  }

  private interface FieldWriter<T> {
    void write(String name, T value) throws IOException;
  }

  /** A JSON scalar as text, an object's fields, or an array's items by their indices. */
  private record Value(String text, ImmutableMap<String, Value> fields) {
    static Value parse(JsonParser in) throws IOException {
      if (in.currentToken() == null) {
        throw new JsonParseException(in, "the file is empty.");
      }
      String text = in.getText();
      ImmutableMap.Builder<String, Value> fields = ImmutableMap.builder();
      if (in.currentToken() == JsonToken.START_OBJECT) {
        for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
          in.nextToken();
          fields.put(name, parse(in));
        }
      } else if (in.currentToken() == JsonToken.START_ARRAY) {
        for (int index = 0; in.nextToken() != JsonToken.END_ARRAY; index++) {
          fields.put(Integer.toString(index), parse(in));
        }
      }
      return new Value(text, fields.buildKeepingLast());
    }

    Value get(String key) {
      checkArgument(fields.containsKey(key), "the key '%s' is missing.", key);
      return requireNonNull(fields.get(key));
    }

    long whole() {
      return wholeOf(text);
    }

    static long wholeOf(String text) {
      checkArgument(text.matches("-?\\d{1,19}"), "'%s' is no whole number.", text);
      return Long.parseLong(text);
    }

    <T> ImmutableMap<String, T> map(Function<Value, T> reader) {
      return fields.entrySet().stream()
          .collect(ImmutableMap.toImmutableMap(Map.Entry::getKey, f -> reader.apply(f.getValue())));
    }
  }
}
