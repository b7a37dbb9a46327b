package dbmsim.configs.input.sql;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import dbmsim.configs.input.csv.ColumnNames;
import java.util.Set;

/** The names of columns in the tree. */
final class Names {
  private static final ImmutableSet<String> RESERVED =
      Tokens.words(
          "and asc between case desc else end escape false first in is last like not null nulls or"
              + " scale then true when");

  private Names() {}

  /** A name like {@code wanted} that is not taken, in any case. It is taken from then on. */
  static String unused(String wanted, Set<String> taken) {
    String name = wanted;
    for (int copy = 2; !taken.add(ColumnNames.fold(name)); copy++) {
      name = wanted + "_" + copy;
    }
    return name;
  }

  /** A name as an expression writes it. */
  static String quoted(String name) {
    return name.matches("[A-Za-z_]\\w*") && !RESERVED.contains(Ascii.toLowerCase(name))
        ? name
        : '"' + name.replace("\"", "\"\"") + '"';
  }
}
