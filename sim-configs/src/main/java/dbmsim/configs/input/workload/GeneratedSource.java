package dbmsim.configs.input.workload;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.generate.Generation;
import dbmsim.configs.input.generate.Generator;
import dbmsim.configs.input.io.Heap;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Node;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.Relation;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.function.Consumer;

/** A made-up relation. */
record GeneratedSource(String kind, Generator generator, Generation generation)
    implements RelationSource {
  static final String KEY = "generate";

  static GeneratedSource of(
      String name, Node.Mapping node, WorkloadParameters parameters, Catalog catalog) {
    ImmutableMap<String, Class<? extends Generator>> types = catalog.typesOf(Generator.class);
    ImmutableList<String> kinds = types.keySet().asList();
    String kind = kinds.get(Catalog.choose(node.require(KEY), kinds));
    Generator generator = Binder.bind(node, requireNonNull(types.get(kind)), catalog, KEY);
    Generation generation =
        new Generation(name, BigDecimal.valueOf(parameters.scale()), parameters.seed());
    try {
      generator.check(generation);
    } catch (ParameterException e) {
      throw Binder.locate(e, node);
    }
    return new GeneratedSource(kind, generator, generation);
  }

  static ImmutableList<Generator> generators(Collection<RelationSource> sources) {
    return sources.stream()
        .filter(GeneratedSource.class::isInstance)
        .map(source -> ((GeneratedSource) source).generator())
        .collect(toImmutableList());
  }

  @Override
  public Node.Mapping resolved() {
    return Node.Mapping.empty().with(KEY, kind).withAll(Binder.toNode(generator));
  }

  @Override
  public Relation outline(Consumer<String> warnings) {
    return new Relation(generator.schema());
  }

  @Override
  public Relation load(Consumer<String> warnings) {
    requireRoom();
    return generator.generate(generation);
  }

  void requireRoom() {
    int rows = generation.rows(generator.rows());
    Heap.require(
        estimatedBytes(),
        String.format(Locale.ROOT, "relations.%s: %,d rows", generation.relation(), rows));
  }

  @Override
  public long estimatedBytes() {
    return (long) generation.rows(generator.rows()) * generator.schema().width();
  }
}
