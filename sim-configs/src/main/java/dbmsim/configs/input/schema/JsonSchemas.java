package dbmsim.configs.input.schema;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.generate.Generator;
import dbmsim.configs.input.machine.Architecture;
import dbmsim.configs.input.machine.Architectures;
import dbmsim.configs.input.sql.SqlTable;
import dbmsim.configs.input.workload.WorkloadParameters;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * JSON Schemas (draft 7) for editors. The fixed frames are YAML resources, and the parameters come
 * from their declarations. No parameter is required, because {@code extends} may supply it.
 */
public final class JsonSchemas {
  private static final String NUMBER = "[-+]?[0-9._]+([eE][-+]?[0-9]+)?";

  /** Numbers that a YAML 1.2 editor takes for text. */
  private static final String GROUPED_NUMBER = "[-+]?[0-9][0-9a-fA-Fx.]*_[0-9a-fA-F._]*";

  private static final Pattern JSON_LITERAL =
      Pattern.compile("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?");

  private final Catalog catalog;

  private JsonSchemas(Catalog catalog) {
    this.catalog = catalog;
  }

  /** The schema of machine files. */
  public static String machines(Catalog catalog) {
    JsonSchemas schemas = new JsonSchemas(catalog);
    List<Node> choices = new ArrayList<>();
    for (Architecture architecture : Architectures.in(catalog)) {
      Node.Mapping fixed =
          Node.Mapping.empty()
              .with("architecture", Node.Mapping.empty().with("const", text(architecture.name())))
              .with("extends", parse("{$ref: '#/definitions/extends'}"));
      choices.add(
          schemas
              .object(architecture.design(), fixed)
              .with("type", "object")
              .with("description", text(architecture.description())));
    }
    return json(frame("machine").with("anyOf", Node.Sequence.of(choices)));
  }

  /** The schema of workload files. */
  public static String workloads(Catalog catalog) {
    JsonSchemas schemas = new JsonSchemas(catalog);
    Node.Mapping file =
        parse("{file: {$ref: '#/definitions/file'}, columns: {$ref: '#/definitions/columns'}}");
    List<Node> choices = new ArrayList<>(List.of(schemas.object(CsvOptions.class, file)));
    catalog
        .typesOf(Generator.class)
        .forEach(
            (name, type) ->
                choices.add(
                    schemas.object(
                        type,
                        Node.Mapping.empty()
                            .with("generate", Node.Mapping.empty().with("const", text(name))))));
    Node relation = Node.Mapping.empty().with("anyOf", Node.Sequence.of(choices));
    List<Node> types =
        Stream.of(SqlTable.Type.values()).map(type -> text(Scalars.nameOf(type))).toList();
    List<Setting> declared =
        List.of(
            new Setting(
                "properties",
                schemas
                    .object(WorkloadParameters.class, Node.Mapping.empty())
                    .require("properties")),
            new Setting("definitions.relation", relation),
            new Setting("definitions.columns.additionalProperties.enum", Node.Sequence.of(types)));
    return json(Setting.applyAll(declared, frame("workload")));
  }

  /** The schema of study files. */
  public static String studies() {
    return json(frame("study"));
  }

  private static Node.Mapping frame(String kind) {
    return Yaml.readResource("dbmsim/schema/" + kind + ".yaml").asMapping();
  }

  private Node.Mapping object(Class<?> type, Node.Mapping fixed) {
    return object(Declaration.of(type), fixed);
  }

  private Node.Mapping object(List<Declaration> members, Node.Mapping fixed) {
    Node.Mapping properties = fixed;
    ImmutableListMultimap<String, Declaration> byKey = Multimaps.index(members, Declaration::key);
    for (String key : byKey.keySet()) {
      properties = properties.with(key, property(byKey.get(key)));
    }
    return parse("{type: [object, 'null'], additionalProperties: false}")
        .with("properties", properties);
  }

  /** A key that is declared in several ways takes what any of them takes. */
  private Node.Mapping property(List<Declaration> ways) {
    Node doc = text(ways.get(0).doc());
    if (ways.stream().allMatch(way -> way.kind() == Declaration.Kind.SECTION)) {
      List<Declaration> members =
          ways.stream().flatMap(way -> way.members(catalog).stream()).distinct().toList();
      return object(members, Node.Mapping.empty()).with("description", doc);
    }
    if (ways.size() == 1) {
      return parameter(ways.get(0));
    }
    Node choices = Node.Sequence.of(Lists.transform(ways, way -> property(List.of(way))));
    return Node.Mapping.empty().with("anyOf", choices).with("description", doc);
  }

  private Node.Mapping parameter(Declaration declared) {
    Node.Mapping property =
        accepted(declared)
            .with("description", text(declared.doc() + " Takes: " + declared.range() + "."));
    return Binder.defaultOf(declared)
        .map(
            value ->
                property.with(
                    "default",
                    declared.kind() == Declaration.Kind.TEXT ? text(value.asText()) : value))
        .orElse(property);
  }

  private Node.Mapping accepted(Declaration declared) {
    return switch (declared.kind()) {
      case SECTION -> object(declared.members(catalog), Node.Mapping.empty());
      case BOOLEAN -> parse("{enum: [true, false, yes, no, on, off]}");
      case INTEGER -> number(declared, "integer", "");
      case NUMBER -> number(declared, "number", "");
      case INTEGER_OR_AUTO -> number(declared, "integer", "|auto");
      case TEXT -> parse("{type: [string, number, boolean]}");
      case FILE -> parse("{type: string}");
      case CHOICE ->
          Node.Mapping.empty()
              .with(
                  "enum", Node.Sequence.of(Lists.transform(declared.choices(), JsonSchemas::text)));
      case QUANTITY ->
          parse("{type: [string, integer], minimum: 0, maximum: 0}")
              .with("pattern", text(quantity(declared)));
      case INTEGERS ->
          number(declared, "array, integer", "").with("items", number(declared, "integer", ""));
      case TEXTS ->
          parse("{type: [array, string, number, boolean, 'null']}")
              .with("items", parse("{type: [string, number, boolean, 'null']}"));
      case RECORDS ->
          parse("{type: array}").with("items", object(declared.type(), Node.Mapping.empty()));
    };
  }

  private static Node.Mapping number(Declaration declared, String type, String words) {
    Node.Mapping number =
        parse("{type: [" + type + ", string]}")
            .with("pattern", text("^(" + GROUPED_NUMBER + words + ")$"));
    return bound(
        bound(number, "minimum", declared.param().min()), "maximum", declared.param().max());
  }

  private static Node.Mapping bound(Node.Mapping number, String keyword, String limit) {
    return limit.isEmpty()
        ? number
        : number.with(keyword, Scalars.number(Node.Scalar.of(limit)).toPlainString());
  }

  /** JSON Schema has no flag for ignoring case, so each letter is spelt both ways. */
  private static String quantity(Declaration declared) {
    String units = Ascii.toLowerCase(String.join("|", declared.spellings()));
    String anyCase =
        Pattern.compile("[a-z]")
            .matcher(units)
            .replaceAll(letter -> "[" + letter.group() + Ascii.toUpperCase(letter.group()) + "]");
    return "^" + NUMBER + " *(" + anyCase + ")$";
  }

  private static Node.Mapping parse(String yaml) {
    return Yaml.parse(yaml, "schema").asMapping();
  }

  private static Node text(String text) {
    return new Node.Scalar(text, true, Origin.BUILT_IN);
  }

  private static String json(Node schema) {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
              .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(TypeUnions.split(schema), json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out + "\n";
  }

  private static void write(Node node, JsonGenerator json) throws IOException {
    if (node instanceof Node.Mapping mapping) {
      json.writeStartObject();
      for (Node.Entry entry : mapping.entries()) {
        json.writeFieldName(entry.name());
        write(entry.value(), json);
      }
      json.writeEndObject();
    } else if (node instanceof Node.Sequence sequence) {
      json.writeStartArray();
      for (Node item : sequence.items()) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (!node.asScalar().quoted() && JSON_LITERAL.matcher(node.asText()).matches()) {
      json.writeRawValue(node.asText());
    } else {
      json.writeString(node.asText());
    }
  }
}
