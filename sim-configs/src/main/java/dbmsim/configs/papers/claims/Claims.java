package dbmsim.configs.papers.claims;

import com.google.common.base.Splitter;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads and selects claims. {@code claims.yaml} describes its own format. */
public final class Claims {
  private Claims() {}

  /** Every claim, in the order of the file. */
  public static List<Claim> bundled() {
    return read(Yaml.readResource("dbmsim/claims.yaml"));
  }

  /** The claims of a document like {@code claims.yaml}. */
  public static List<Claim> read(Node document) {
    List<Claim> claims = new ArrayList<>();
    for (Node.Entry paper : document.asMapping().entries()) {
      for (Node.Entry entry : paper.value().asMapping().entries()) {
        Node.Mapping fields = entry.value().asMapping();
        fields.allowOnly(
            "where", "claim", "paper", "tolerance", "evidence", "control", "ours", "reason");
        for (String id : values(entry.name(), fields.require("paper")).keySet()) {
          claims.add(claim(paper.name(), entry.name(), id, fields));
        }
      }
    }
    return claims;
  }

  private static Claim claim(String paper, String group, String id, Node.Mapping fields) {
    List<String> cell =
        Splitter.on('.').omitEmptyStrings().splitToList(id.substring(group.length()));
    Node kinds = fields.require("evidence");
    Evidence evidence =
        Scalars.choice(
            at(kinds, cell).orElseThrow(() -> kinds.error(id + " has none.")), Evidence.class);
    Optional<Control> control =
        fields
            .get("control")
            .flatMap(node -> at(node, cell))
            .map(node -> node.parse(Control::parse));
    if (evidence == Evidence.PREDICTION && control.isEmpty()) {
      throw kinds.error(id + " is a prediction, so it needs a control.");
    }
    return new Claim(
        id,
        paper + ", " + fields.require("where").asText(),
        fields.require("claim").asText(),
        Scalars.number(at(fields.require("paper"), cell).orElseThrow()).doubleValue(),
        Tolerance.parse(fields.require("tolerance").asText()),
        evidence,
        control.filter(declared -> evidence == Evidence.PREDICTION),
        fields
            .get("ours")
            .map(node -> values(group, node).get(id))
            .map(ours -> new Claim.Known(ours, fields.require("reason").asText())));
  }

  /** What a table says of a cell. One value stands for all cells, and {@code else} for the rest. */
  private static Optional<Node> at(Node node, List<String> cell) {
    if (!(node instanceof Node.Mapping table) || cell.isEmpty()) {
      return Optional.of(node);
    }
    return table
        .get(cell.get(0))
        .flatMap(inner -> at(inner, cell.subList(1, cell.size())))
        .or(() -> table.get("else"));
  }

  /** The claims with these ids or in these groups, in their own order. No names select all. */
  public static List<Claim> select(List<Claim> claims, List<String> names) {
    Set<String> known = new LinkedHashSet<>();
    claims.forEach(claim -> known.addAll(namesOf(claim)));
    for (String name : names) {
      if (!known.contains(name)) {
        throw new BadInputException("there is no claim '" + name + "'. " + hint(name, known));
      }
    }
    return claims.stream()
        .filter(claim -> names.isEmpty() || !Collections.disjoint(names, namesOf(claim)))
        .toList();
  }

  /** Failing a near name, offers what is in the deepest group that the name has right. */
  private static String hint(String name, Set<String> known) {
    if (Suggestions.nearest(name, known).isPresent()) {
      return Suggestions.hint(name, known);
    }
    String group = parent(name);
    while (!group.isEmpty() && known.stream().map(Claims::parent).noneMatch(group::equals)) {
      group = parent(group);
    }
    String deepest = group;
    return Suggestions.hint(
        name, known.stream().filter(other -> parent(other).equals(deepest)).toList());
  }

  private static List<String> namesOf(Claim claim) {
    return Stream.iterate(claim.id(), name -> !name.isEmpty(), Claims::parent).toList();
  }

  private static String parent(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  /** A number, or nested cells whose keys lengthen the id. */
  private static Map<String, Double> values(String id, Node node) {
    if (node instanceof Node.Mapping cells) {
      Map<String, Double> values = new LinkedHashMap<>();
      cells.entries().forEach(cell -> values.putAll(values(id + "." + cell.name(), cell.value())));
      return values;
    }
    return Map.of(id, Scalars.number(node).doubleValue());
  }
}
