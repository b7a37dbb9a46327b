package dbmsim.configs.input.generate;

import com.google.common.base.Ascii;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Type;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Made-up people, sorted by given name, as in Shin and Meltzer's experiment with HIMOD. Relations
 * that name the same population hold the same people, so each can keep one side of a split.
 */
@Type(name = "names", doc = "Made-up people, sorted by given name.")
public record Names(
    @Param(
            value = "2048",
            doc = "The number of people at a scale of 1, before any split.",
            basis = "Shin and Meltzer, HIMOD, Table 1.",
            unit = "rows",
            min = "0",
            max = "100000000")
        int rows,
    @Param(
            value = "auto",
            doc =
                "Relations with the same population and rows draw the same people. By default it"
                    + " is the relation's name.")
        String population,
    @Param(
            value = "none",
            doc =
                "Where to cut the people, sorted by given name: after an initial, or after a"
                    + " number of people at a scale of 1.")
        String split,
    @Param(value = "first", doc = "Which side of the split to keep.") Side keep)
    implements Generator {
  private static final int NAME_BYTES = 16;
  private static final Schema SCHEMA =
      Schema.builder()
          .add("given", ColumnType.TEXT, NAME_BYTES)
          .add("surname", ColumnType.TEXT, NAME_BYTES)
          .build();

  /** Which people a relation keeps when the sorted population is cut in two. */
  public enum Side {
    FIRST,
    REST
  }

  public Names {
    ParameterException.require(
        split.matches("none|[A-Za-z]|\\d{1,9}"),
        "split",
        "expected an initial such as K, a number of people, or none.");
    ParameterException.require(
        !split.matches("\\d+") || Integer.parseInt(split) <= rows,
        "split",
        "there are only " + rows + " people.");
    ParameterException.require(
        keep == Side.FIRST || !split.equals("none"), "keep", "there is no rest without a split.");
  }

  /** A whole population, not split. */
  public static Names of(int rows) {
    return new Names(rows, "auto", "none", Side.FIRST);
  }

  @Override
  public Schema schema() {
    return SCHEMA;
  }

  @Override
  public Relation generate(Generation generation) {
    Random random = population.equals("auto") ? generation.random() : generation.random(population);
    int size = generation.rows(rows);
    // Counting each given name's bearers sorts the people without storing them.
    NameTable given = GivenNames.TABLE;
    int[] bearers = new int[given.size()];
    for (int person = 0; person < size; person++) {
      bearers[given.draw(random)]++;
    }
    int cut = cut(generation, bearers);
    Relation relation = new Relation(SCHEMA);
    int person = 0;
    for (int name = 0; name < bearers.length; name++) {
      for (int i = 0; i < bearers[name]; i++) {
        String surname = Surnames.TABLE.name(Surnames.TABLE.draw(random));
        if ((person < cut) == (keep == Side.FIRST)) {
          relation.add(List.of(given.name(name), surname));
        }
        person++;
      }
    }
    return relation;
  }

  /** How many people come before the split. */
  private int cut(Generation generation, int[] bearers) {
    if (split.equals("none")) {
      return Integer.MAX_VALUE;
    } else if (Character.isDigit(split.charAt(0))) {
      return generation.rows(Integer.parseInt(split));
    }
    char last = Ascii.toUpperCase(split.charAt(0));
    return IntStream.range(0, bearers.length)
        .filter(name -> GivenNames.TABLE.name(name).charAt(0) <= last)
        .map(name -> bearers[name])
        .sum();
  }
}
