package dbmsim.configs.study;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.configs.input.yaml.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One of a study's machines or workloads, with its label and its own settings. */
record Variant(String label, Node.Mapping document, ImmutableList<Setting> settings) {
  private static final String STUDY = "study";

  static ImmutableList<Variant> readAll(Node list, Documents kind, Settings reader) {
    Map<String, Variant> byLabel = new LinkedHashMap<>();
    for (Node item : list.asItems()) {
      Variant variant = read(item, kind, reader);
      if (byLabel.put(variant.label(), variant) != null) {
        throw item.error(
            "two "
                + kind.noun()
                + "s are called '"
                + variant.label()
                + "'. In a study file, give each its own 'label'.");
      }
    }
    if (byLabel.isEmpty()) {
      throw list.error("a study needs at least one " + kind.noun() + ".");
    }
    return ImmutableList.copyOf(byLabel.values());
  }

  private static Variant read(Node item, Documents kind, Settings reader) {
    Node.Mapping entry =
        item instanceof Node.Mapping mapping
            ? mapping
            : Node.Mapping.empty(item.origin()).with(kind.noun(), item);
    if (kind == Documents.MACHINES && entry.has(STUDY)) {
      return borrow(entry, reader);
    }
    entry.allowOnly(kind.noun(), "label", "set");
    Node source = entry.require(kind.noun());
    Documents.Document document =
        source instanceof Node.Mapping inline
            ? new Documents.Document(entry.require("label").asText(), kind.extend(inline))
            : kind.load(Node.Scalar.of(source.asText(), source.origin()));
    ImmutableList<Setting> settings = reader.read(entry);
    for (Setting setting : settings) {
      if (setting.isForWorkload() != (kind == Documents.WORKLOADS)) {
        throw setting
            .value()
            .error("this is not a " + kind.noun() + "'s key. Move it to the study's own 'set'.");
      }
    }
    String label = entry.get("label").map(Node::asText).orElse(document.name());
    if (label.isBlank()) {
      throw entry.error("the label is empty.");
    }
    return new Variant(label, reader.absolute(document.root(), "").asMapping(), settings);
  }

  /** A machine of a bundled study, with the settings that stand beside it there. */
  private static Variant borrow(Node.Mapping entry, Settings reader) {
    entry.allowOnly(STUDY, "label");
    List<String> studies = Documents.STUDIES.names();
    String study = studies.get(Scalars.choice(entry.require(STUDY), studies));
    List<Variant> machines =
        readAll(
            Documents.STUDIES.load(study).root().require("machines"), Documents.MACHINES, reader);
    return machines.get(
        Scalars.choice(entry.require("label"), Lists.transform(machines, Variant::label)));
  }

  Node write(Documents kind) {
    return Settings.write(
        Node.Mapping.empty().with("label", label).with(kind.noun(), document), settings);
  }
}
