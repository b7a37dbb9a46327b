package dbmsim.configs.input.workload;

import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Node;
import dbmsim.core.relation.Relation;
import java.util.function.Consumer;

/** Where one of a workload's relations comes from. */
sealed interface RelationSource permits FileSource, GeneratedSource {
  static RelationSource of(
      String name, Node.Mapping node, WorkloadParameters parameters, Catalog catalog) {
    return node.has(FileSource.KEY)
        ? FileSource.of(name, node)
        : GeneratedSource.of(name, node, parameters, catalog);
  }

  /** The declaration with every default filled in. */
  Node.Mapping resolved();

  /** A relation with the right column names and types and no rows, which is cheap to make. */
  Relation outline(Consumer<String> warnings);

  Relation load(Consumer<String> warnings);

  /** Roughly the memory that the loaded relation takes. */
  long estimatedBytes();
}
