package dbmsim.cli;

import static java.util.Objects.requireNonNull;

import dbmsim.configs.machine.Architectures;
import dbmsim.configs.reference.JsonSchemas;
import dbmsim.configs.yaml.Node;
import dbmsim.configs.yaml.Origin;
import dbmsim.configs.yaml.Scalars;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code dbmsim schema}. */
@Command(
    name = "schema",
    description = "Print the JSON Schema of machine or workload files, for editors.",
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim schema > machine.schema.json"})
final class SchemaCommand implements Runnable {
  @Spec @Nullable CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "KIND",
      description = "machine (the default) or workload.")
  String kind = "machine";

  @Override
  public void run() {
    boolean machine =
        Scalars.choice(Node.Scalar.of(kind, Origin.of("KIND")), List.of("machine", "workload"))
            == 0;
    requireNonNull(spec)
        .commandLine()
        .getOut()
        .print(machine ? JsonSchemas.machines(Architectures.all()) : JsonSchemas.workloads());
  }
}
