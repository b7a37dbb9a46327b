package dbmsim.configs.input.workload;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dbmsim.configs.input.csv.ColumnNames;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.core.relation.Schema;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of a query's result, each with the relation that it came from. */
public record Heading(ImmutableList<Entry> entries) {
  /**
   * One column.
   *
   * @param own its name in its own relation
   * @param name its name here, which has the relation's name before it if it clashed
   */
  record Entry(String relation, String own, String name) {
    String qualified() {
      return relation + "." + own;
    }
  }

  public static Heading of(String relation, Schema schema) {
    return new Heading(
        schema.names().stream()
            .map(name -> new Entry(relation, name, name))
            .collect(toImmutableList()));
  }

  ImmutableList<String> names() {
    return entries.stream().map(Entry::name).collect(toImmutableList());
  }

  /**
   * Finds a column by its exact name, else ignoring case. {@code relation.column} always works.
   *
   * @param errors adds the name's place to a message
   */
  public int find(String name, Function<String, BadInputException> errors) {
    String loose = ColumnNames.fold(name);
    List<Predicate<Entry>> ways =
        List.of(
            entry -> entry.name.equals(name),
            entry -> entry.qualified().equals(name),
            entry -> ColumnNames.fold(entry.name).equals(loose),
            entry ->
                ColumnNames.fold(entry.qualified()).equals(loose)
                    || ColumnNames.fold(entry.own).equals(loose));
    for (Predicate<Entry> way : ways) {
      List<Entry> found = entries.stream().filter(way).toList();
      if (found.size() == 1) {
        return entries.indexOf(found.get(0));
      } else if (found.size() > 1) {
        String choices = found.stream().map(e -> "'" + e.name + "'").collect(joining(" or "));
        throw errors.apply("the column '" + name + "' could be " + choices + ".");
      }
    }
    String relations = entries.stream().map(Entry::relation).distinct().collect(joining(" or "));
    throw errors.apply(
        "no column '"
            + name
            + "' in "
            + relations
            + ". "
            + Suggestions.hint(name, names())
            + headerHint(loose));
  }

  /** Whether some column answers to this name. */
  boolean has(String name) {
    String loose = ColumnNames.fold(name);
    return entries.stream()
        .flatMap(entry -> Stream.of(entry.name, entry.own, entry.qualified()))
        .anyMatch(known -> ColumnNames.fold(known).equals(loose));
  }

  /** Columns have names such as column1 when a file is read without a header. */
  private String headerHint(String name) {
    return name.matches("column\\d+") && !has("column1")
        ? " If the file has no header, give --no-header, or in a workload header: none."
        : "";
  }

  Heading pick(List<Integer> columns) {
    return new Heading(columns.stream().map(entries::get).collect(toImmutableList()));
  }

  Heading with(Entry entry) {
    return new Heading(ImmutableList.<Entry>builder().addAll(entries).add(entry).build());
  }

  /** A join's heading: these columns and then the target's, with a prefix where names clash. */
  Heading join(Heading target) {
    List<Entry> joined = new ArrayList<>(prefixed(target, "source"));
    joined.addAll(target.prefixed(this, "target"));
    // A file may itself have a column with a name such as a.id.
    Iterator<String> names =
        ColumnNames.unique(Lists.transform(joined, Entry::name), warning -> {}).iterator();
    ImmutableList.Builder<Entry> unique = ImmutableList.builder();
    joined.forEach(entry -> unique.add(new Entry(entry.relation, entry.own, names.next())));
    return new Heading(unique.build());
  }

  /** A relation on both sides of a join is known by its role, since its name tells nothing. */
  private List<Entry> prefixed(Heading other, String role) {
    Set<String> otherColumns = other.entries.stream().map(Entry::own).collect(Collectors.toSet());
    Set<String> otherRelations =
        other.entries.stream().map(Entry::relation).collect(Collectors.toSet());
    List<Entry> prefixed = new ArrayList<>();
    for (Entry entry : entries) {
      String relation = otherRelations.contains(entry.relation) ? role : entry.relation;
      String name = otherColumns.contains(entry.own) ? relation + "." + entry.own : entry.name;
      prefixed.add(new Entry(relation, entry.own, name));
    }
    return prefixed;
  }
}
