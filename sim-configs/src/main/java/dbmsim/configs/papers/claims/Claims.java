package dbmsim.configs.papers.claims;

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
        fields.allowOnly(List.of("where", "claim", "paper", "tolerance", "ours", "reason"));
        Map<String, Double> ours =
            fields.get("ours").map(node -> values(entry.name(), node)).orElse(Map.of());
        values(entry.name(), fields.require("paper"))
            .forEach(
                (id, value) ->
                    claims.add(
                        new Claim(
                            id,
                            paper.name() + ", " + fields.require("where").asText(),
                            fields.require("claim").asText(),
                            value,
                            Tolerance.parse(fields.require("tolerance").asText()),
                            Optional.ofNullable(ours.get(id))
                                .map(
                                    known ->
                                        new Claim.Known(
                                            known, fields.require("reason").asText())))));
      }
    }
    return claims;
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
