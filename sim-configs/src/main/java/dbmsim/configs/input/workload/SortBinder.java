package dbmsim.configs.input.workload;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.core.query.Expression;
import dbmsim.core.query.Query;
import dbmsim.core.query.Slice;
import dbmsim.core.query.SortKey;
import dbmsim.core.query.TextNumbers;
import dbmsim.core.relation.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Binds a {@code sort}, whose keys read like {@code total desc nulls last}. */
final class SortBinder {
  private static final Pattern KEY =
      Pattern.compile("(?is)(.*?)(?:\\s+(asc|desc))?(?:\\s+nulls\\s+(first|last))?");

  private SortBinder() {}

  static Query bind(Node.Mapping sort, Operand from, UndeclaredNumbers undeclared) {
    Schema schema = from.query().schema();
    List<Query.Output> columns = new ArrayList<>();
    for (int column = 0; column < schema.size(); column++) {
      columns.add(new Query.Output(schema.column(column).name(), Expression.field(schema, column)));
    }
    ImmutableList<Query.Output> shown = ImmutableList.copyOf(columns);
    ImmutableList.Builder<SortKey> keys = ImmutableList.builder();
    for (Node written : sort.get("by").map(Node::asItems).orElse(ImmutableList.of())) {
      SortKey key = key(written, from.heading());
      // Text that stands for numbers is ordered by an added column that holds them.
      Optional<TextNumbers> numbers =
          schema.column(key.column()).type().isNumeric()
              ? Optional.empty()
              : undeclared.toOrder(from.query(), key.column(), written);
      if (numbers.isPresent()) {
        Expression number = new Expression.NumberIn(shown.get(key.column()).value(), numbers.get());
        key = new SortKey(columns.size(), key.descending(), key.nullsFirst());
        columns.add(new Query.Output("order" + columns.size(), number));
      }
      keys.add(key);
    }
    Slice slice = new Slice(count(sort, "offset", 0), count(sort, "limit", Long.MAX_VALUE));
    if (columns.size() == shown.size()) {
      return new Query.Sort(from.query(), keys.build(), slice);
    }
    Query numbered = new Query.Compute(from.query(), ImmutableList.copyOf(columns));
    return new Query.Compute(new Query.Sort(numbered, keys.build(), slice), shown);
  }

  private static SortKey key(Node written, Heading heading) {
    String text = written.asText();
    Matcher parts = KEY.matcher(text);
    // A column's own name may end in such a word.
    if (heading.has(text) || !parts.matches()) {
      return new SortKey(heading.find(text, written::error), false, true);
    }
    boolean descending = parts.group(2) != null && Ascii.equalsIgnoreCase(parts.group(2), "desc");
    boolean nullsFirst =
        parts.group(3) == null ? !descending : Ascii.equalsIgnoreCase(parts.group(3), "first");
    int column = heading.find(Computations.unquote(parts.group(1)), written::error);
    return new SortKey(column, descending, nullsFirst);
  }

  private static long count(Node.Mapping sort, String key, long usual) {
    return sort.get(key).map(count -> Scalars.integer(count, 0, Long.MAX_VALUE)).orElse(usual);
  }
}
