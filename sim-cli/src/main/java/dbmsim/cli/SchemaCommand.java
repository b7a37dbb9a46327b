package dbmsim.cli;

import dbmsim.configs.input.schema.JsonSchemas;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Scalars;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code dbmsim schema}. */
@Command(
    name = "schema",
    description = "Print the JSON Schema of machine, workload or study files, for editors.",
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim schema > machine.schema.json"})
final class SchemaCommand extends PluginCommand implements Runnable {

  @Parameters(
      arity = "0..1",
      paramLabel = "KIND",
      description = "machine (the default), workload or study.")
  String kind = "machine";

  @Override
  public void run() {
    List<String> kinds = Stream.of(Documents.values()).map(Documents::noun).toList();
    String schema =
        switch (Documents.values()[
            Scalars.choice(Node.Scalar.of(kind, Origin.of("KIND")), kinds)]) {
          case MACHINES -> JsonSchemas.machines(catalog());
          case WORKLOADS -> JsonSchemas.workloads(catalog());
          case STUDIES -> JsonSchemas.studies();
        };
    out().print(schema);
  }
}
